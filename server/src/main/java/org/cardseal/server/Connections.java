package org.cardseal.server;

import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeoutException;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.util.thread.Scheduler;

/**
 * Bounds how many connections are open, and how long each may keep the server waiting. Jetty's idle
 * timeout starts again with each byte, so it would not stop a slow drip.
 */
final class Connections implements Connection.Listener {
  /** A client gets the patience once more for each of these that it sends or reads. */
  private static final int BYTES_PER_PATIENCE = 512 << 10;

  private final Capacity capacity;
  private final Scheduler scheduler;
  private final Set<Connection> open = new HashSet<>();

  /** The connections whose clients are being waited for, longest first, with their deadlines. */
  private final Map<Connection, Scheduler.Task> awaited = new LinkedHashMap<>();

  Connections(Capacity capacity, Scheduler scheduler) {
    this.capacity = capacity;
    this.scheduler = scheduler;
  }

  /** Closes a connection, and fails the read or write that is pending on it. */
  static void cutOff(Connection connection) {
    connection.getEndPoint().close(new TimeoutException("The client was too slow."));
  }

  /**
   * When there are too many, the slowest client gives way. If the newest did, slow clients could
   * keep everyone else out.
   */
  @Override
  public void onOpened(Connection connection) {
    Connection slowest;
    synchronized (this) {
      open.add(connection);
      awaitHeaders(connection);
      if (open.size() <= capacity.connections()) {
        return;
      }
      slowest = awaited.keySet().iterator().next();
      onClosed(slowest);
    }
    cutOff(slowest);
  }

  @Override
  public synchronized void onClosed(Connection connection) {
    open.remove(connection);
    stopWaiting(connection);
  }

  void awaitHeaders(Connection connection) {
    awaitTransfer(connection, 0);
  }

  /** Gives the client time to send or read this many bytes. */
  synchronized void awaitTransfer(Connection connection, long bytes) {
    stopWaiting(connection);
    if (open.contains(connection)) {
      Duration time =
          capacity
              .patience()
              .multipliedBy(BYTES_PER_PATIENCE + bytes)
              .dividedBy(BYTES_PER_PATIENCE);
      awaited.put(connection, scheduler.schedule(() -> cutOff(connection), time));
    }
  }

  /** From now on, it is the client that waits for the server. */
  synchronized void stopWaiting(Connection connection) {
    Scheduler.Task deadline = awaited.remove(connection);
    if (deadline != null) {
      deadline.cancel();
    }
  }
}
