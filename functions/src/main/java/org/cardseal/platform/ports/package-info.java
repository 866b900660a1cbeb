/**
 * The three ports through which the functions reach the world: {@link
 * org.cardseal.platform.ports.Keys}, {@link org.cardseal.platform.ports.ObjectStore} and {@link
 * org.cardseal.platform.ports.Records}. Each has an embedded and an AWS adapter, held to one
 * contract test.
 */
package org.cardseal.platform.ports;
