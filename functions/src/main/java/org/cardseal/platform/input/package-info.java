/**
 * What the rules know of a request: who asks, the fields that were sent, and how to refuse them.
 * Nothing here knows of HTTP.
 */
package org.cardseal.platform.input;
