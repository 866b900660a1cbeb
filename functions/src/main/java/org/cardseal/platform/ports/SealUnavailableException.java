package org.cardseal.platform.ports;

import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Explained;
import org.jspecify.annotations.Nullable;

/** A provider or a token did not sign. Its reason is in our own words, and holds no secret. */
public final class SealUnavailableException extends UnavailableException implements Explained {
  private static final long serialVersionUID = 1L;

  private final transient Coded reason;

  /** {@code reason} ends a sentence, and has no full stop of its own. */
  public SealUnavailableException(Coded reason) {
    this(reason, null);
  }

  public SealUnavailableException(Coded reason, @Nullable Throwable cause) {
    super(
        "sealing: " + reason.detail(),
        Coded.of(
            "cannot-seal",
            "Nothing can be sealed now: {}. Revoking and checking still work.",
            reason),
        cause);
    this.reason = reason;
  }

  @Override
  public Coded reason() {
    return reason;
  }
}
