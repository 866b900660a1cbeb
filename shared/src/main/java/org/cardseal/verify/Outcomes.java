package org.cardseal.verify;

import static org.cardseal.verify.Outcome.NOT_RUN;

import java.util.ArrayList;
import java.util.List;
import org.cardseal.credential.Finding;
import org.cardseal.credential.Message;

/** The outcome of every {@link Check}, and the conclusion that follows from them. */
record Outcomes(
    Outcome format, Outcome signature, Outcome signer, Outcome validity, Outcome revocation) {
  /** The checks ended before the credential's content was read. */
  static Outcomes withoutContent(Outcome format, Outcome signature, Outcome signer) {
    return new Outcomes(format, signature, signer, NOT_RUN, NOT_RUN);
  }

  /** The checks ended at the first. */
  static Outcomes ofFormat(Outcome format) {
    return withoutContent(format, NOT_RUN, NOT_RUN);
  }

  Outcome of(Check check) {
    return switch (check) {
      case FORMAT -> format;
      case SIGNATURE -> signature;
      case SIGNER -> signer;
      case VALIDITY -> validity;
      case REVOCATION -> revocation;
    };
  }

  /**
   * VALID if every check allows it, and otherwise the finding whose status comes first.
   *
   * @throws IllegalStateException if a check did not run although none failed
   */
  Finding conclusion() {
    Finding first = null;
    boolean valid = true;
    for (Check check : Check.values()) {
      valid &= of(check).allowsValid();
      Finding found = of(check).finding();
      if (found != null && (first == null || found.status().compareTo(first.status()) < 0)) {
        first = found;
      }
    }
    if (valid) {
      return Reason.VALID.finding();
    } else if (first == null) {
      throw new IllegalStateException("A check was left out.");
    }
    return first;
  }

  List<Message> warnings() {
    List<Message> warnings = new ArrayList<>();
    for (Check check : Check.values()) {
      warnings.addAll(of(check).warnings());
    }
    return warnings;
  }
}
