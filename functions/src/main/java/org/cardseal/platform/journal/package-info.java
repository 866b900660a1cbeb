/** A second record of what must never be lost, which a restore does not take back in time. */
package org.cardseal.platform.journal;
