/**
 * The EU Digital COVID Certificate of Implementing Decision (EU) 2021/1073: its encoding, and how a
 * verifier judges it. Reading is lenient (Annex I 3.2.7): once the signature is verified, a
 * departure from the schema is a warning.
 */
package org.cardseal.dcc;
