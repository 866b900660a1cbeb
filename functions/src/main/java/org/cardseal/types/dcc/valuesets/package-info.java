/**
 * The value sets of COVID certificates (Annex II), as an operator loads them. They check what is
 * issued, and their names reach verifiers as an attachment of the trust list.
 */
package org.cardseal.types.dcc.valuesets;
