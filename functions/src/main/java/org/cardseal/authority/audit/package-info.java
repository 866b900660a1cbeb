/** The append-only trail of who issued, revoked or changed trust. It holds no holder's name. */
package org.cardseal.authority.audit;
