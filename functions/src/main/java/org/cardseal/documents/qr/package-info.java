/** QR symbols, as PNG and SVG files that print at a stated size. */
package org.cardseal.documents.qr;
