/** The entry point of the {@code cardseal} command. Its subcommands are grouped by subject. */
package org.cardseal.command;
