/** Setting an authority up, embedded or on AWS. Every step can be repeated safely. */
package org.cardseal.app.setup;
