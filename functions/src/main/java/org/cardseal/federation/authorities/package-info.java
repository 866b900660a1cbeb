/**
 * Other authorities whose cards this one's verifiers accept. Each has a scope of its own, so that
 * neither its revocations nor its failures touch anyone else's cards.
 */
package org.cardseal.federation.authorities;
