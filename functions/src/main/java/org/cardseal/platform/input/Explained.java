package org.cardseal.platform.input;

/** A failure that can say why in a clerk's language. {@link Reasons#of} takes any failure. */
public interface Explained {
  /** Its English ends a sentence, and has no full stop of its own. */
  Coded reason();
}
