package org.cardseal.platform.ports;

import java.security.SecureRandom;
import org.cardseal.bytes.Bytes;

/** A source of unguessable bytes. */
@FunctionalInterface
public interface Randomness {
  Bytes bytes(int count);

  /** A new identifier of 128 bits, in hex. */
  default String id() {
    return bytes(16).hex();
  }

  static Randomness secure() {
    SecureRandom source = new SecureRandom();
    return count -> {
      byte[] bytes = new byte[count];
      source.nextBytes(bytes);
      return Bytes.of(bytes);
    };
  }
}
