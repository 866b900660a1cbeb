package org.cardseal.trust;

/** A credential type, by its name in the API, in verdicts and in trust lists. */
public record TypeId(String name) {
  @Override
  public String toString() {
    return name;
  }
}
