package org.cardseal.bytes;

import java.io.ByteArrayOutputStream;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;

/** The zlib format (RFC 1950). */
public final class Zlib {
  private static final int CHUNK = 1024;

  private Zlib() {}

  public static Bytes deflate(Bytes plain) {
    return deflate(plain, Deflater.BEST_COMPRESSION);
  }

  /** Deflates at a {@code level} from 1, the fastest, to 9. */
  public static Bytes deflate(Bytes plain, int level) {
    Deflater deflater = new Deflater(level);
    try {
      deflater.setInput(plain.toArray());
      deflater.finish();
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      byte[] chunk = new byte[CHUNK];
      while (!deflater.finished()) {
        out.write(chunk, 0, deflater.deflate(chunk));
      }
      return Bytes.of(out.toByteArray());
    } finally {
      deflater.end();
    }
  }

  /**
   * Inflates exactly one whole stream.
   *
   * @throws MalformedException if it is damaged, cut short, followed by other bytes, or would give
   *     more than {@code limit} bytes
   */
  public static Bytes inflate(Bytes compressed, int limit) {
    // TeaVM's Inflater does not test the header's check bits (RFC 1950 2.2).
    if (compressed.length() >= 2 && (compressed.at(0) << 8 | compressed.at(1)) % 31 != 0) {
      throw new MalformedException("the zlib data is cut short or damaged");
    }
    return inflate(compressed, limit, false);
  }

  /** As {@link #inflate}, for a stream without zlib's header and checksum, as a zip holds it. */
  public static Bytes inflateRaw(Bytes compressed, int limit) {
    // Inflater asks for one spare byte after such a stream.
    return inflate(compressed.concat(Bytes.of(new byte[1])), limit, true);
  }

  private static Bytes inflate(Bytes compressed, int limit, boolean raw) {
    Inflater inflater = new Inflater(raw);
    try {
      inflater.setInput(compressed.toArray());
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      byte[] chunk = new byte[CHUNK];
      while (!inflater.finished()) {
        // TeaVM's Inflater throws on empty input, where the JVM's returns 0.
        int count = inflater.needsInput() ? 0 : inflater.inflate(chunk);
        if (count == 0 && !inflater.finished()) {
          throw new MalformedException("the zlib data is cut short or damaged");
        }
        if (out.size() + count > limit) {
          throw new MalformedException("the data inflates to more than " + limit + " bytes");
        }
        out.write(chunk, 0, count);
      }
      if (!raw && inflater.getRemaining() > 0) {
        throw new MalformedException("other bytes follow the zlib data");
      }
      return Bytes.of(out.toByteArray());
    } catch (DataFormatException e) {
      throw new MalformedException("the zlib data is cut short or damaged", e);
    } finally {
      inflater.end();
    }
  }
}
