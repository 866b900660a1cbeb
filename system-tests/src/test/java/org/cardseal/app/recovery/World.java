package org.cardseal.app.recovery;

import java.io.IOException;
import java.util.Random;
import org.cardseal.platform.ports.Backend;

/** The adapters that a {@link Simulation} runs on, and what can be done to their storage. */
interface World extends AutoCloseable {
  /** Takes part of the storage back to when it was made. */
  interface Copy {
    void putBack(Random random) throws IOException;
  }

  /** The real adapters, as they are since the last start. */
  Backend backend();

  String adminToken();

  /** Ends the process without warning, and starts another, up to its first publishing. */
  void restart() throws IOException;

  /** Does what removes expired records. */
  void expire() throws IOException;

  /** Makes a copy. If that can be done while serving, {@code meanwhile} is run at times. */
  Copy copy(Random random, Runnable meanwhile) throws IOException;

  @Override
  void close() throws IOException;
}
