/** Holds every route in the catalogue to the OpenAPI document: its replies, and who may call it. */
package org.cardseal.api;
