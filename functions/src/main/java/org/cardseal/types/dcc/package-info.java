/** Everything that only the EU Digital COVID Certificate needs. */
package org.cardseal.types.dcc;
