/**
 * Issuing vehicle registration certificates (Directive 2003/127/EC): the chip's files for the
 * manufacturer, the card's two faces, and the paper form.
 */
package org.cardseal.types.vehicle;
