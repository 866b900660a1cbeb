package org.cardseal.types.dcc.gateway.server;

import java.util.Arrays;
import java.util.Optional;

/** The roles of Annex I 9.6.2. They guard the revocation routes alone. */
public enum GatewayRole {
  READER("RevocationListReader"),
  UPLOADER("RevocationUploader"),
  DELETER("RevocationDeleter");

  private final String title;

  GatewayRole(String title) {
    this.title = title;
  }

  /** Its name in the Decision, and in the API. */
  public String title() {
    return title;
  }

  /** The role with this title, or with this one word for it, in any case. */
  public static Optional<GatewayRole> named(String name) {
    return Arrays.stream(values())
        .filter(role -> role.title.equalsIgnoreCase(name) || role.name().equalsIgnoreCase(name))
        .findFirst();
  }
}
