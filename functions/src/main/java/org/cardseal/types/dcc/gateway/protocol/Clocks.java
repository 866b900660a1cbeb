package org.cardseal.types.dcc.gateway.protocol;

import java.time.Duration;
import java.time.Instant;

/** Tells a wrong clock from two that merely differ a little. */
public final class Clocks {
  /** Far more than any run or request lasts, and far less than a batch outlives its entries. */
  private static final Duration TOLERANCE = Duration.ofHours(1);

  private Clocks() {}

  /** Whether {@code date} is so far after {@code now} that one of them came from a wrong clock. */
  public static boolean isAhead(Instant date, Instant now) {
    return date.isAfter(now.plus(TOLERANCE));
  }
}
