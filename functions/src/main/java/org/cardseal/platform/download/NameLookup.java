package org.cardseal.platform.download;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Looks a host's name up within a time limit. The system's resolver takes no limit and ignores an
 * interrupt, so it runs on a thread of its own, which is left to end by itself if it is late.
 */
record NameLookup(Resolver resolver) {
  static final NameLookup SYSTEM = new NameLookup(InetAddress::getAllByName);

  /** Finds a host's addresses, however long that takes. */
  interface Resolver {
    InetAddress[] resolve(String host) throws UnknownHostException;
  }

  /**
   * The host's addresses.
   *
   * @throws UnknownHostException if it has none, or if they are not known within {@code limit}
   */
  InetAddress[] addresses(String host, Duration limit) throws UnknownHostException {
    FutureTask<InetAddress[]> lookup = new FutureTask<>(() -> resolver.resolve(host));
    Thread thread = new Thread(lookup, "cardseal-name-lookup");
    thread.setDaemon(true);
    thread.start();
    try {
      return lookup.get(limit.toNanos(), TimeUnit.NANOSECONDS);
    } catch (TimeoutException e) {
      throw unknown("the name server did not answer in time", e);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof UnknownHostException unknown
          ? unknown
          : unknown("the name could not be looked up", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw unknown("the look-up was interrupted", e);
    }
  }

  private static UnknownHostException unknown(String message, Exception cause) {
    UnknownHostException failure = new UnknownHostException(message);
    failure.initCause(cause);
    return failure;
  }
}
