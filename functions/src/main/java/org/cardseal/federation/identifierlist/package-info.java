/**
 * An authority's revoked cards in the law's format (Annex I 6.3, Annex IV), which we take to be the
 * identifier list of ISO/IEC 18013-5.
 */
package org.cardseal.federation.identifierlist;
