/**
 * What a credential type gives the verifier. A {@link org.cardseal.credential.Format} decodes bytes
 * to a {@link org.cardseal.credential.Sealed}. Checking its signature gives a {@link
 * org.cardseal.credential.Verified}, and only that gives the {@link
 * org.cardseal.credential.Content}.
 */
package org.cardseal.credential;
