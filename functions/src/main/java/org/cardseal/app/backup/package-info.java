/** Reads a whole authority out, a page at a time, while it serves. */
package org.cardseal.app.backup;
