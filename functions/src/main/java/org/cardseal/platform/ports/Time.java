package org.cardseal.platform.ports;

import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;

/** The present, by a clock that a test can move. */
public final class Time {
  private final Clock clock;

  public Time(Clock clock) {
    this.clock = clock;
  }

  /** In whole seconds, as records and replies have it. */
  public Instant now() {
    return clock.instant().truncatedTo(ChronoUnit.SECONDS);
  }

  /** In whole milliseconds, for putting events in order. */
  public Instant precisely() {
    return clock.instant().truncatedTo(ChronoUnit.MILLIS);
  }

  /** The day in UTC. */
  public LocalDate today() {
    return LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC);
  }
}
