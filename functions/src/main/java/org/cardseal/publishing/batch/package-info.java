/**
 * The record of revocations. A revocation is queued with its card's new status, moves from the
 * queue into one immutable batch in its scope's index, and is archived in the object store before
 * it is published.
 */
package org.cardseal.publishing.batch;
