/** The commands by which authorities come to accept each other's cards. */
package org.cardseal.command.federation;
