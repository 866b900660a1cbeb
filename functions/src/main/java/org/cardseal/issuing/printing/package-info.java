/** The routes that turn issued credentials into files to print, and the artwork below them. */
package org.cardseal.issuing.printing;
