/** What clerks upload, which is tables and artwork, and the description of what each type takes. */
package org.cardseal.issuing.uploads;
