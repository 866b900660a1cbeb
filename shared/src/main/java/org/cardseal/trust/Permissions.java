package org.cardseal.trust;

import java.util.List;

/**
 * What a signer is trusted for.
 *
 * @param names its {@code types} in the trust list: each is a type's name or {@code *} for any
 *     type, and may end in {@link #CA_SUFFIX}
 */
public record Permissions(List<String> names) {
  /** Marks a CA. The certificates that it issues may seal the type, and it may not itself. */
  static final String CA_SUFFIX = "-ca";

  private static final String ANY = "*";

  public static final Permissions NONE = new Permissions(List.of());
  public static final Permissions SEAL_ANY = new Permissions(List.of(ANY));
  static final Permissions SEAL_AND_CERTIFY_ANY = new Permissions(List.of(ANY, ANY + CA_SUFFIX));

  public Permissions {
    names = List.copyOf(names);
  }

  /** To seal this type, and nothing else. */
  public static Permissions toSeal(TypeId type) {
    return new Permissions(List.of(type.name()));
  }

  /** A signer is listed for no type once its key is withdrawn. */
  public boolean isNone() {
    return names.isEmpty();
  }

  public boolean maySeal(TypeId type) {
    return names.contains(type.name()) || names.contains(ANY);
  }

  /** Whether a certificate that the signer issued may seal {@code type}. */
  public boolean mayCertify(TypeId type) {
    return names.contains(type.ca().name()) || names.contains(ANY + CA_SUFFIX);
  }
}
