/**
 * What passes between the DCC gateway and a national back end (Decision 2021/1073, Annex I section
 * 9 and Annex IV), in the form that the EU's own gateway gave it. Both sides use these classes.
 */
package org.cardseal.types.dcc.gateway.protocol;
