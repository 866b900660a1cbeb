/**
 * Print-ready PDF. A credential type describes its faces and draws them on a canvas in millimetres;
 * PDFBox is loaded only once something is drawn.
 */
package org.cardseal.documents.pdf;
