package org.cardseal.trust;

import java.io.IOException;
import java.util.Set;
import org.cardseal.bytes.Bytes;
import org.jspecify.annotations.Nullable;

/** Where a verifier keeps trust data between runs. Everything read from it is verified again. */
public interface TrustCache {
  /** Keeps nothing, for a program that stays running and downloads afresh when it starts. */
  static TrustCache none() {
    return new TrustCache() {
      @Override
      public @Nullable Bytes get(String name) {
        return null;
      }

      @Override
      public void put(String name, Bytes content) {}

      @Override
      public void retain(Set<String> names) {}
    };
  }

  /** What was stored under {@code name}, which holds only letters, digits, dots and hyphens. */
  @Nullable Bytes get(String name) throws IOException;

  /** Stores all of {@code content} or, if interrupted, leaves what was there. */
  void put(String name, Bytes content) throws IOException;

  /** Removes everything but {@code names}. */
  void retain(Set<String> names) throws IOException;
}
