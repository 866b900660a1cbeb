/**
 * Turns the keyring, the directory and the batch index into the signed files that verifiers use.
 */
package org.cardseal.publishing.list;
