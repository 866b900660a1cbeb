/** This authority: who it is, the keys that seal its credentials, and those that publish. */
package org.cardseal.authority.keys;
