package org.cardseal.server;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jetty.io.Connection;

/**
 * Bounds the memory of large replies that their clients have yet to read. Equal replies share one
 * copy, so any number of devices may download a file slowly. When the room is full all the same,
 * the client that has been reading longest is cut off.
 */
final class UnreadReplies {
  private final long room;

  /** Oldest first. */
  private final Map<Connection, byte[]> unread = new LinkedHashMap<>();

  UnreadReplies(long room) {
    this.room = room;
  }

  /** Counts a reply until it is released, and returns the copy to send. */
  byte[] hold(Connection reader, byte[] content) {
    if (content.length <= Capacity.SMALL_BYTES) {
      return content;
    }
    List<Connection> slowest = new ArrayList<>();
    byte[] shared;
    synchronized (this) {
      shared =
          unread.values().stream()
              .distinct()
              .filter(held -> Arrays.equals(held, content))
              .findAny()
              .orElse(content);
      unread.put(reader, shared);
      while (heldBytes() > room) {
        Connection oldest = unread.keySet().iterator().next();
        unread.remove(oldest);
        slowest.add(oldest);
      }
    }
    slowest.forEach(Connections::cutOff);
    return shared;
  }

  synchronized void release(Connection reader) {
    unread.remove(reader);
  }

  /** No reply counts for more than half of the room, so that one of any size can be sent. */
  private long heldBytes() {
    return unread.values().stream()
        .distinct()
        .mapToLong(content -> Math.min(content.length, room / 2))
        .sum();
  }
}
