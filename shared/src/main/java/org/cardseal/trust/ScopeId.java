package org.cardseal.trust;

/** A {@link Scope}, by its name in trust lists. */
public record ScopeId(String name) {
  /** For a signer that comes from a bundle of certificates, which has no revocations. */
  public static final ScopeId NONE = new ScopeId("");

  @Override
  public String toString() {
    return name;
  }
}
