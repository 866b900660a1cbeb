/**
 * The part of the zip format that desktop programs write: stored or deflated entries, without ZIP64
 * or passwords. It works on bytes in memory, so that it runs in the page too.
 */
package org.cardseal.zip;
