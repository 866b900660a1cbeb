/**
 * The one reader of users' tables: CSV, TSV, XLSX, JSON and JSON Lines as offices save them. It
 * knows columns, not credentials, and it refuses what it would have to guess.
 */
package org.cardseal.documents.table;
