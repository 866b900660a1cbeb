/**
 * Reads as much of an X.509 certificate (RFC 5280) as a verifier needs when a credential carries
 * its own. It uses no library, so that it runs in the page too, and it validates no chain.
 */
package org.cardseal.x509;
