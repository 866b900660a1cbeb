/** Issuing the European Disability Card and the European Parking Card. */
package org.cardseal.types.card;
