/**
 * The Lambda handlers, one for each job, so that each can have its own permissions. The embedded
 * server runs the same ones. The catalogue of what is plugged in, and the wiring, are here too.
 */
package org.cardseal.lambda;
