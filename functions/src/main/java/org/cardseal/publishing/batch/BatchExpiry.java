package org.cardseal.publishing.batch;

import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;

/**
 * When a revocation need no longer be published. That is two days after its credential has expired
 * in UTC, so that no time zone and no slow clock sees a revoked credential come back.
 */
public final class BatchExpiry {
  private static final int MARGIN_DAYS = 2;

  private BatchExpiry() {}

  /** For short-lived credentials, whose last day is {@code lastDay}. */
  public static Instant afterDay(LocalDate lastDay) {
    return lastDay.plusDays(1 + MARGIN_DAYS).atStartOfDay().toInstant(ZoneOffset.UTC);
  }

  /** For those that last years. All that expire in one month can then share a batch. */
  public static Instant afterMonthOf(LocalDate lastDay) {
    return afterDay(YearMonth.from(lastDay).atEndOfMonth());
  }
}
