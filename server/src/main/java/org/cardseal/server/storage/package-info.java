/** The three ports on one computer: a PKCS#12 file, folders of files, and SQLite. */
package org.cardseal.server.storage;
