package org.cardseal.dcc;

import java.util.List;

/** The three kinds of certificate (Annex V 3.3). */
public enum Group {
  TEST("t", 1),
  VACCINATION("v", 2),
  RECOVERY("r", 3);

  private final String key;
  private final String keyPurpose;
  private final String earlyKeyPurpose;

  Group(String key, int arc) {
    this.key = key;
    keyPurpose = "1.3.6.1.4.1.1847.2021.1." + arc;
    // An early guideline printed this arc, and most real signers carry it.
    earlyKeyPurpose = "1.3.6.1.4.1.0.1847.2021.1." + arc;
  }

  /** Its member in the certificate. */
  public String key() {
    return key;
  }

  /** The fields of its entry besides those of every entry: tg, co, is and ci (Annex V 4). */
  public List<String> fields() {
    return switch (this) {
      case VACCINATION -> List.of("vp", "mp", "ma", "dn", "sd", "dt");
      case TEST -> List.of("tt", "nm", "ma", "sc", "tr", "tc");
      case RECOVERY -> List.of("fr", "df", "du");
    };
  }

  /** The extended key usage that allows it (Annex IV 5.3). */
  public String keyPurpose() {
    return keyPurpose;
  }

  /**
   * Whether a signer may seal it. A signer whose key purposes name none of the three groups may
   * seal any.
   */
  public boolean isAllowedBy(List<String> keyPurposes) {
    return isNamedIn(keyPurposes) || !limits(keyPurposes);
  }

  private static boolean limits(List<String> keyPurposes) {
    return TEST.isNamedIn(keyPurposes)
        || VACCINATION.isNamedIn(keyPurposes)
        || RECOVERY.isNamedIn(keyPurposes);
  }

  private boolean isNamedIn(List<String> keyPurposes) {
    return keyPurposes.contains(keyPurpose) || keyPurposes.contains(earlyKeyPurpose);
  }
}
