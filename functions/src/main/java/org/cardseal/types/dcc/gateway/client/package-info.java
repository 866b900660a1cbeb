/**
 * This authority as a national back end of a DCC gateway: it sends its signer certificates and
 * revocations, and folds other countries' into its own trust list.
 */
package org.cardseal.types.dcc.gateway.client;
