/** What the journal keeps, bringing an older copy up to date from it, and settling what is left. */
package org.cardseal.app.recovery;
