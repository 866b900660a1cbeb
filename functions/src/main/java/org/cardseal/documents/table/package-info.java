/**
 * The one reader of users' tables: CSV, TSV, XLSX, ODS, XLS, JSON and JSON Lines as offices save
 * them. It knows columns, not credentials, and it refuses what it would have to guess.
 *
 * <p>On AWS, only the package of the function that reads tables has the libraries for workbooks.
 */
package org.cardseal.documents.table;
