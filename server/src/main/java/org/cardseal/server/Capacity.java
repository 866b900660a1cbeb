package org.cardseal.server;

import java.time.Duration;

/**
 * How much a listener takes on at once. docs/api.md has the measurements behind the costs.
 *
 * @param connections how many may be open
 * @param publicThreads how many requests that need no token are worked on at once
 * @param heavyThreads the same for heavy requests
 * @param veryHeavyThreads the same for very heavy ones
 * @param heldBytes the room for one lane's large bodies, and for one audience's large replies
 * @param queueing how long a request may wait for a thread
 * @param patience how long a client may be silent, or take over its headers
 */
record Capacity(
    int connections,
    int publicThreads,
    int heavyThreads,
    int veryHeavyThreads,
    int heldBytes,
    Duration queueing,
    Duration patience) {
  /** A connection may hold a body or a reply of this size without taking any of the shared room. */
  static final int SMALL_BYTES = 64 << 10;

  /** Light requests take little memory, and spend most of their time waiting for storage. */
  static final int LIGHT_THREADS = 32;

  private static final long MEGABYTE = 1 << 20;

  /** A small body or reply, with the headers and Jetty's own buffers. */
  private static final long CONNECTION_COST = 2 * SMALL_BYTES;

  /** A trust list of 4 MB is copied several times on its way through the handler. */
  private static final long PUBLIC_COST = 16 * MEGABYTE;

  /** A print run of 240 cards, which is the largest of the heavy requests. */
  private static final long HEAVY_COST = 24 * MEGABYTE;

  /**
   * The largest table. One of 1.9 MB takes a quarter of this, but a request's size does not tell
   * its cost, as the file may be zipped or may have been sent in pieces.
   */
  private static final long VERY_HEAVY_COST = 350 * MEGABYTE;

  /** Well within the minute for which the command waits for a reply. */
  private static final Duration QUEUEING = Duration.ofSeconds(10);

  private static final Duration PATIENCE = Duration.ofSeconds(30);

  /** Shares out a heap of {@code bytes}. The least values keep a small heap usable. */
  static Capacity ofHeap(long bytes) {
    return new Capacity(
        within(bytes / 8 / CONNECTION_COST, 256, 2048),
        within(bytes / 8 / PUBLIC_COST, 2, 16),
        within(bytes / 5 / HEAVY_COST, 2, 16),
        within(bytes / 2 / VERY_HEAVY_COST, 1, 4),
        within(bytes / 16, 16 * MEGABYTE, 256 * MEGABYTE),
        QUEUEING,
        PATIENCE);
  }

  static Capacity ofThisProcess() {
    return ofHeap(Runtime.getRuntime().maxMemory());
  }

  private static int within(long value, long least, long most) {
    return (int) Math.max(least, Math.min(most, value));
  }
}
