package org.cardseal.page.browsers;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/** Waiting for another process. */
final class Wait {
  /** Only ends a test that hangs, so it allows for a very busy machine. */
  static final Duration LIMIT = Duration.ofMinutes(2);

  private static final Duration PAUSE = Duration.ofMillis(50);

  private Wait() {}

  /** Asks until there is an answer. {@code failure} describes the state if none comes. */
  static <T> T until(Supplier<Optional<T>> answer, Supplier<String> failure) {
    long start = System.nanoTime();
    do {
      Optional<T> found = answer.get();
      if (found.isPresent()) {
        return found.get();
      }
      LockSupport.parkNanos(PAUSE.toNanos());
    } while (System.nanoTime() - start < LIMIT.toNanos());
    throw new AssertionError(failure.get());
  }

  static <T> T result(Future<T> future, String what) {
    try {
      return future.get(LIMIT.toSeconds(), TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException e) {
      throw new IllegalStateException("There was no answer to " + what + ".", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("Interrupted while waiting for " + what + ".", e);
    }
  }
}
