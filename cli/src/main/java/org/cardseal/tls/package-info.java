/** Reading the server's TLS key and certificates from the files in which people have them. */
package org.cardseal.tls;
