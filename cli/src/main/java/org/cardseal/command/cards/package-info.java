/** The commands that issue, revoke and replace credentials. */
package org.cardseal.command.cards;
