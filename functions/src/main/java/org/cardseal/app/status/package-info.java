/** The state of an authority at a glance, with whatever needs an admin's attention. */
package org.cardseal.app.status;
