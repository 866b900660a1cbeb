/** Guards stored data against damage, and against a clock that is wrong. */
package org.cardseal.platform.integrity;
