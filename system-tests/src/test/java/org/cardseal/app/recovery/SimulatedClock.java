package org.cardseal.app.recovery;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** The true time, which only a history moves, and the server's clock, which may be wrong. */
final class SimulatedClock extends Clock {
  /** Near a month's end, so that a jump of a few days passes the end of a batch. */
  @SuppressWarnings("TimeInStaticInitializer") // All histories of a run start from one authority.
  static final Instant START =
      YearMonth.now(ZoneOffset.UTC)
          .plusMonths(1)
          .atEndOfMonth()
          .minusDays(2)
          .atStartOfDay()
          .toInstant(ZoneOffset.UTC);

  volatile Instant truth = START;
  volatile Duration error = Duration.ZERO;

  @Override
  public Instant instant() {
    return truth.plus(error);
  }

  @Override
  public ZoneId getZone() {
    return ZoneOffset.UTC;
  }

  @Override
  public Clock withZone(ZoneId zone) {
    throw new UnsupportedOperationException();
  }
}
