package org.cardseal.platform.ports;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;

/** Overlaps calls that cannot be joined into one, such as KMS's signatures. */
public final class SideBySide {
  /** The JDK keeps five connections to a host open, so more threads would pay for handshakes. */
  private static final int THREADS = 4;

  private SideBySide() {}

  /**
   * The results in the order of {@code items}, or the first failure in that order. The threads are
   * this call's own, as Lambda freezes a function between requests.
   */
  public static <T, R> List<R> map(List<T> items, Function<T, R> work) {
    if (items.size() < 2) {
      return items.stream().map(work).toList();
    }
    ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    try {
      List<Future<R>> started =
          items.stream().map(item -> threads.submit(() -> work.apply(item))).toList();
      List<R> results = new ArrayList<>();
      for (Future<R> result : started) {
        results.add(result.get());
      }
      return results;
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UnavailableException("waiting for calls: interrupted", e);
    } finally {
      threads.shutdownNow();
    }
  }
}
