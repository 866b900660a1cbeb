/** Characters, as a message names them. */
package org.cardseal.text;
