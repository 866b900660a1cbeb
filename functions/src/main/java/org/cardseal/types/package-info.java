/** The credential types, each in a package of its own. Nothing in a lower layer names one. */
package org.cardseal.types;
