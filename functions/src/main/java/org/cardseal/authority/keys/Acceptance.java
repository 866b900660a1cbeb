package org.cardseal.authority.keys;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.cardseal.platform.input.Refusal;

/** How long seals may be accepted, which can be past their certificate's end. */
public final class Acceptance {
  /** Three times a card's life. */
  private static final int MAX_EXTENSION_YEARS = 30;

  private static final ZoneOffset WESTERNMOST = ZoneOffset.ofHours(-12);

  private Acceptance() {}

  /** The end of {@code day} in the last time zone, since a card expires by local time. */
  public static Instant endEverywhere(LocalDate day) {
    return day.plusDays(1).atStartOfDay().toInstant(WESTERNMOST).minusSeconds(1);
  }

  /** The end of a day that an operator gave in {@code field} for accepting seals. */
  public static Instant endOf(LocalDate lastDay, Instant now, String field) {
    Instant end = endEverywhere(lastDay);
    requireInReach(end, now, field);
    return end;
  }

  /** Refuses a time until which no card could need its seal accepted. */
  public static void requireInReach(Instant until, Instant now, String field) {
    if (until.isAfter(now.atOffset(ZoneOffset.UTC).plusYears(MAX_EXTENSION_YEARS).toInstant())) {
      throw Refusal.invalid(
              "too-far-ahead", "this is more than {} years ahead.", MAX_EXTENSION_YEARS)
          .about(field);
    }
  }
}
