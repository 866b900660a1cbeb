/** Turns issued credentials into files to print, over the artwork that the authority has stored. */
package org.cardseal.issuing.printing;
