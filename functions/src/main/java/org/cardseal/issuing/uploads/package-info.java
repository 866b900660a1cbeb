/** The tables that clerks upload, and the description of what each type takes. */
package org.cardseal.issuing.uploads;
