package org.cardseal.platform.input;

import java.util.Locale;

/** What a person or a token may do. An admin may do everything. */
public enum Role {
  ISSUER,
  REVOKER,
  AUDITOR,
  ADMIN;

  /** Its name in the API. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
