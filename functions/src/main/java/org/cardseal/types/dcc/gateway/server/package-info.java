/**
 * The DCC gateway, through which countries exchange signer certificates and revocation batches. Its
 * records and objects are its own: nothing that this authority issues or revokes is visible here.
 */
package org.cardseal.types.dcc.gateway.server;
