/** The commands that read and check a credential. None of them needs a token. */
package org.cardseal.command.checking;
