/** What every subcommand shares: its terminal, its exit codes, and its way to the server. */
package org.cardseal.command.base;
