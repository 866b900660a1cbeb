/**
 * The page's main jobs in Firefox and WebKit. {@code MainJobs} has the tests, which reach either
 * browser through {@code Browser}.
 *
 * <p>Playwright drives only its own builds of these two, and Selenium needs geckodriver, which
 * Debian 12 lacks. So each has a small client here, for the W3C protocol that it speaks.
 */
package org.cardseal.page.browsers;
