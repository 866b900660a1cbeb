package org.cardseal.platform.integrity;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Supplier;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.Write;

/**
 * Keeps a second time beside the clock's, which moves only as Cardseal watches time pass, or when
 * an admin confirms the date. Whatever erases data goes by this one, so a clock that jumps erases
 * nothing.
 */
public final class ClockWatch {
  /** The watched time makes up this much by itself, as after a night or a week switched off. */
  public static final Duration LONGEST_ABSENCE = Duration.ofDays(7);

  /** Three of the publisher's heartbeats on AWS. A longer step is a jump. */
  private static final Duration LONGEST_STEP = Duration.ofMinutes(15);

  /** An hour of running makes up a day's absence. */
  private static final int CATCHING_UP = 24;

  /** Two machines' clocks, or one after a small correction, may differ by this much. */
  public static final Duration JITTER = Duration.ofMinutes(5);

  private static final Duration SAVE_EVERY = Duration.ofMinutes(1);
  private static final Key KEY = new Key("clock", "watch");

  /** {@code watched} never goes back by itself. {@code seen} is what the clock said. */
  private record Reading(Instant watched, Instant seen) {
    Reading at(Instant now) {
      Duration step = Duration.between(seen, now);
      if (step.isNegative() || step.compareTo(LONGEST_STEP) > 0 || !now.isAfter(watched)) {
        return new Reading(watched, now);
      }
      return new Reading(
          earlier(now, watched.plus(step.multipliedBy(isAhead() ? 1 : CATCHING_UP))), now);
    }

    boolean isAhead() {
      return seen.isAfter(watched.plus(LONGEST_ABSENCE));
    }

    boolean isBehind() {
      return seen.isBefore(watched.minus(LONGEST_STEP));
    }
  }

  private final Records records;
  private final Time time;

  public ClockWatch(Records records, Time time) {
    this.records = records;
    this.time = time;
  }

  /**
   * Looks at the clock, which must be done every few minutes.
   *
   * @param lastRun when the authority is last known to have run, asked for only the first time
   */
  public void look(Supplier<Optional<Instant>> lastRun) {
    Instant now = time.now();
    Optional<Item> read = records.get(KEY);
    Optional<Reading> last = read.map(item -> item.as(Reading.class));
    if (last.isEmpty()
        || Duration.between(last.get().seen(), now).abs().compareTo(SAVE_EVERY) >= 0) {
      Reading next = last.orElseGet(() -> first(lastRun.get().orElse(now), now)).at(now);
      // If this loses, another has just looked.
      records.commit(Write.over(read, Item.of(KEY, next)));
    }
  }

  /** A time that has passed both by the clock and as watched. */
  public Instant passed() {
    return reading().map(now -> earlier(now.watched(), now.seen())).orElse(Instant.EPOCH);
  }

  /** The clock's time, or the watched time if the clock is far ahead of it. */
  public Instant plausible() {
    return reading().filter(Reading::isAhead).map(Reading::watched).orElseGet(time::precisely);
  }

  /** Whether the clock says a time that has already been watched to pass. */
  public boolean isBehind() {
    return reading().filter(Reading::isBehind).isPresent();
  }

  /** A sentence, if the clock is in doubt. */
  public Optional<Coded> warning() {
    return reading()
        .filter(now -> now.isAhead() || now.isBehind())
        .map(
            now ->
                Coded.of(
                    "clock-in-doubt",
                    "The clock says {}, but Cardseal has watched the time only to {}. If the clock is wrong, put it right: nothing is erased on its word. If it is right, have an admin run \"cardseal settle clock --today YYYY-MM-DD\".",
                    now.seen(),
                    now.watched()));
  }

  /** The write by which an admin vouches for the clock. */
  public Write confirm() {
    return new Write.Put(Item.of(KEY, new Reading(time.now(), time.now())));
  }

  private Optional<Reading> reading() {
    return records.get(KEY).map(item -> item.as(Reading.class).at(time.now()));
  }

  private static Reading first(Instant lastRun, Instant now) {
    return new Reading(earlier(lastRun, now), lastRun);
  }

  private static Instant earlier(Instant one, Instant other) {
    return one.isBefore(other) ? one : other;
  }
}
