package org.cardseal.platform.ports;

import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/**
 * Everything that a function needs from outside.
 *
 * @param objects private: revocation batches and secrets
 * @param site public: the page and the published files
 * @param random ask it each time, and keep no generator of your own: a restored snapshot would
 *     repeat one
 */
public record Backend(
    Keys keys,
    ObjectStore objects,
    ObjectStore site,
    Records records,
    Clock clock,
    Randomness random,
    Settings settings) {

  /** The present, in whole seconds. */
  public Instant now() {
    return clock.instant().truncatedTo(ChronoUnit.SECONDS);
  }

  /** See {@link NewKey#obtain}. */
  public NewKey newKey(Keys.Purpose purpose, Keys.Kind kind) {
    return NewKey.obtain(keys, records, purpose, kind);
  }
}
