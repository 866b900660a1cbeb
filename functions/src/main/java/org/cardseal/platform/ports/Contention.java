package org.cardseal.platform.ports;

import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Repeats a step that reads, decides and commits, until it wins against other writers. */
public final class Contention {
  /** Each lost attempt is another writer's progress, so this is reached only under a flood. */
  private static final int MAX_ATTEMPTS = 40;

  private static final int MAX_PAUSE_MILLIS = 100;

  private Contention() {}

  /** Runs {@code attempt} until it gives a result. */
  public static <T> T settle(String step, Supplier<Optional<T>> attempt) {
    for (int lost = 0; lost < MAX_ATTEMPTS; lost++) {
      Optional<T> result = attempt.get();
      if (result.isPresent()) {
        return result.get();
      }
      try {
        Thread.sleep(ThreadLocalRandom.current().nextInt(Math.min(5 * lost, MAX_PAUSE_MILLIS) + 1));
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new UnavailableException(step + ": interrupted", e);
      }
    }
    throw new UnavailableException(step + ": too many writers at once", null);
  }

  /** Runs {@code attempt} until it says that it is done. */
  public static void repeat(String step, BooleanSupplier attempt) {
    settle(step, () -> attempt.getAsBoolean() ? Optional.of(true) : Optional.empty());
  }
}
