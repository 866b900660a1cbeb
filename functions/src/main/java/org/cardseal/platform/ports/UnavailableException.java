package org.cardseal.platform.ports;

import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Reasons;
import org.jspecify.annotations.Nullable;

/**
 * A port failed, and a write may or may not have happened. Trying again is safe. The message names
 * the step, and never a key or a value.
 */
public class UnavailableException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Coded advice;

  public UnavailableException(String step, @Nullable Throwable cause) {
    this(
        step,
        Coded.of(
            "storage-failed", "Storage or signing failed. It is safe to send the request again."),
        cause);
  }

  public UnavailableException(String step, Coded advice, @Nullable Throwable cause) {
    super(step, cause);
    this.advice = advice;
  }

  /** What the caller of a route is told. */
  public Coded advice() {
    return advice;
  }

  /** The step that failed, as the end of a warning. */
  public Coded step() {
    return Reasons.technical(String.valueOf(getMessage()));
  }
}
