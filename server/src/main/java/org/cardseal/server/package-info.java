/**
 * The embedded server: Jetty in place of API Gateway, and threads in place of streams and
 * schedules.
 */
package org.cardseal.server;
