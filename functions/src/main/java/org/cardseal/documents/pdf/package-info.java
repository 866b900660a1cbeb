/**
 * Print-ready PDF. A credential type describes its faces and draws them on a canvas in millimetres.
 * The same drawing is first tried without a PDF, which finds whatever cannot be printed.
 */
package org.cardseal.documents.pdf;
