/** Routes, requests and replies over API Gateway's events, with errors in RFC 9457 form. */
package org.cardseal.platform.http;
