/**
 * The page's tests in Chromium, and the harness that other browser tests share. Start at {@link
 * org.cardseal.page.CheckPage}.
 */
package org.cardseal.page;
