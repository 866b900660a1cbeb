/** JSON as the API and the stored records use it: strict, bounded, and with bytes as base64. */
package org.cardseal.platform.json;
