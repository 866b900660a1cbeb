/**
 * Names as the machine-readable zone of a passport has them: A to Z and {@code <}. Latin and
 * Cyrillic follow ICAO Doc 9303 part 3 section 6. It has no Greek table, so Greek follows ELOT 743,
 * as Greek and Cypriot passports do.
 */
package org.cardseal.types.dcc.transliteration;
