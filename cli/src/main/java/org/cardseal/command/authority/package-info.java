/** The commands for an authority's staff, keys, status and audit trail. */
package org.cardseal.command.authority;
