package org.cardseal.issuing.registry;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.function.Supplier;
import org.cardseal.platform.ports.Time;
import org.jspecify.annotations.Nullable;

/** The authority's calendar. */
public final class LocalDays {
  /** The zone is read again after this, as a new authority can still change its country. */
  private static final Duration KEPT = Duration.ofHours(1);

  private final Time time;
  private final Supplier<ZoneId> source;
  private @Nullable ZoneId zone;
  private Instant readAt = Instant.EPOCH;

  public LocalDays(Time time, Supplier<ZoneId> zone) {
    this.time = time;
    this.source = zone;
  }

  public synchronized ZoneId zone() {
    Instant now = time.now();
    if (zone == null || now.isAfter(readAt.plus(KEPT))) {
      zone = source.get();
      readAt = now;
    }
    return zone;
  }

  public LocalDate today() {
    return of(time.now());
  }

  public LocalDate of(Instant moment) {
    return LocalDate.ofInstant(moment, zone());
  }
}
