/**
 * Checks X.509 certificates in the back end, so that no verifier has to: the chain, key usage,
 * CRLs, and whether a seal may be called qualified.
 */
package org.cardseal.authority.x509;
