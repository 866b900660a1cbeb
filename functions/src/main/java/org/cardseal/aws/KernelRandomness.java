package org.cardseal.aws;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.ports.Randomness;
import org.cardseal.platform.ports.UnavailableException;

/**
 * Asks the kernel every time. Lambda reseeds the kernel's generator when it restores a snapshot,
 * and there is no state here for two restored copies to share.
 */
final class KernelRandomness implements Randomness {
  @Override
  public Bytes bytes(int count) {
    try (InputStream kernel = new FileInputStream("/dev/urandom")) {
      byte[] bytes = new byte[count];
      if (kernel.readNBytes(bytes, 0, count) != count) {
        throw new IOException("/dev/urandom ran dry");
      }
      return Bytes.of(bytes);
    } catch (IOException e) {
      throw new UnavailableException("reading random bytes", e);
    }
  }
}
