/** Who may call the API: a token for each person or system, stored only as its hash. */
package org.cardseal.authority.staff;
