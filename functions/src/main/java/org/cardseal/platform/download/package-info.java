/** Downloads from addresses that other people chose: bounded, and from public hosts only. */
package org.cardseal.platform.download;
