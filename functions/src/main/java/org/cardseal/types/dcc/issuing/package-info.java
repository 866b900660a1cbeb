/**
 * Issuing EU Digital COVID Certificates, strictly by Annexes II, III and V of Implementing Decision
 * (EU) 2021/1073. Each refusal names its field and its clause.
 */
package org.cardseal.types.dcc.issuing;
