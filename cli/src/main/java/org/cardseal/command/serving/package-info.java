/** The commands that set an authority up, run it, and try it. */
package org.cardseal.command.serving;
