/**
 * A country signing certificate authority (CSCA), its document signer certificates (DSCs) and its
 * revocation list, by Annex IV of Implementing Decision (EU) 2021/1073. Its key never reaches a
 * server.
 */
package org.cardseal.types.dcc.csca;
