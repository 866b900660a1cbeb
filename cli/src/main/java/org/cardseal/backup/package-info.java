/** The backup file, loading it into an empty back end, and reading published copies. */
package org.cardseal.backup;
