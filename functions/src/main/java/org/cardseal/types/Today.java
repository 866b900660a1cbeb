package org.cardseal.types;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.cardseal.platform.input.Fields;

/** The present, against which the dates of a new credential are held. */
public record Today(Instant now) {
  /** Where a day starts first. */
  private static final ZoneOffset EARLIEST_ZONE = ZoneOffset.ofHours(14);

  /** A testing centre's clock may be this far ahead of ours. */
  private static final Duration CLOCK_TOLERANCE = Duration.ofMinutes(5);

  /** The moment at which a day has begun somewhere. */
  public static Instant startOf(LocalDate day) {
    return day.atStartOfDay().toInstant(EARLIEST_ZONE);
  }

  public LocalDate inUtc() {
    return LocalDate.ofInstant(now, ZoneOffset.UTC);
  }

  public boolean hasReached(Instant moment) {
    return !moment.isAfter(now.plus(CLOCK_TOLERANCE));
  }

  /** Refuses a day that has not begun in any time zone. */
  public void requireBegun(Fields fields, String name, LocalDate day) {
    if (!hasReached(startOf(day))) {
      throw fields.invalid(name, "date-in-the-future", "this is in the future. Check the date.");
    }
  }

  /** Refuses a last day that is over. */
  public void requireNotOver(Fields fields, String name, LocalDate lastDay) {
    if (lastDay.isBefore(inUtc())) {
      throw fields.invalid(name, "in-the-past", "{} is in the past.", lastDay);
    }
  }

  /** Refuses a day before the first year in which such a thing can have happened. */
  public static void requireSince(Fields fields, String name, LocalDate day, int firstYear) {
    if (day.getYear() < firstYear) {
      throw fields.invalid(
          name,
          "date-too-early",
          "{} is too long ago. The year must be {} or later, and have all four digits.",
          day,
          firstYear);
    }
  }
}
