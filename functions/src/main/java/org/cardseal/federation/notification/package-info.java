/** What an authority tells others of itself, so that they can check its cards (Annex III). */
package org.cardseal.federation.notification;
