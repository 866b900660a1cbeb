/** Reads the photographs of holders, and brings them into the one form that is kept and printed. */
package org.cardseal.documents.picture;
