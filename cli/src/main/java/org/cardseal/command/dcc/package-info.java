/** The commands that only COVID certificates need: value sets, the CSCA and the gateway. */
package org.cardseal.command.dcc;
