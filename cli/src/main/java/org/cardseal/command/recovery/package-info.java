/** The commands that back an authority up, and bring it back. */
package org.cardseal.command.recovery;
