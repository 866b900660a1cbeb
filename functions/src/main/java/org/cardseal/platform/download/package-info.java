/** Outgoing HTTP. An address that someone else chose is downloaded only if its host is public. */
package org.cardseal.platform.download;
