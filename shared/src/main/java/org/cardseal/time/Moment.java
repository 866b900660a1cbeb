package org.cardseal.time;

import java.time.LocalDate;
import java.time.OffsetDateTime;

/** An instant, with the offset from UTC that decides which day it is for whoever checks. */
public record Moment(long epochSecond, int offsetSeconds) {
  /** The usual allowance for a device whose clock is slow. */
  private static final long TOLERANCE_SECONDS = 300;

  private static final long SECONDS_A_DAY = 86_400;
  private static final long START_OF_YEAR_0 = -62_167_219_200L;
  private static final long END_OF_YEAR_9999 = 253_402_300_799L;

  public static Moment of(OffsetDateTime time) {
    return new Moment(time.toEpochSecond(), time.getOffset().getTotalSeconds());
  }

  /**
   * An instant as 2027-06-15T12:00:00Z. One outside the years 0 to 9999 is shown as the nearest one
   * inside them.
   */
  public static String utc(long epochSecond) {
    long shown = Math.max(START_OF_YEAR_0, Math.min(END_OF_YEAR_9999, epochSecond));
    int second = (int) Math.floorMod(shown, SECONDS_A_DAY);
    return new Moment(shown, 0).day()
        + ("T" + Day.padded(second / 3600, 2))
        + (":" + Day.padded(second / 60 % 60, 2))
        + (":" + Day.padded(second % 60, 2) + "Z");
  }

  /** Whether this is earlier than {@code start} by more than a slow clock would explain. */
  public boolean isWellBefore(long start) {
    return epochSecond + TOLERANCE_SECONDS < start;
  }

  public Day day() {
    return Day.of(LocalDate.ofEpochDay(Math.floorDiv(epochSecond + offsetSeconds, SECONDS_A_DAY)));
  }
}
