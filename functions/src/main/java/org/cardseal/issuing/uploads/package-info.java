/** What the console needs besides the registry: the types, reading a clerk's file, and artwork. */
package org.cardseal.issuing.uploads;
