/**
 * The trust list's DSCs for apps that were written against the EU's reference verifier service.
 * That API is unsigned, and carries no revocations.
 */
package org.cardseal.types.dcc.verifierapps;
