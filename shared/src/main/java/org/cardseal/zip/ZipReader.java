package org.cardseal.zip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.cardseal.zip.ZipConstants.DEFLATED;
import static org.cardseal.zip.ZipConstants.DIRECTORY_END;
import static org.cardseal.zip.ZipConstants.DIRECTORY_HEADER;
import static org.cardseal.zip.ZipConstants.LOCAL_HEADER;
import static org.cardseal.zip.ZipConstants.STORED;

import java.util.ArrayList;
import java.util.List;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.bytes.Zlib;

/** Reads a zip from an untrusted source. Damage causes a {@link MalformedException}. */
public final class ZipReader {
  private static final int DIRECTORY_END_BYTES = 22;
  private static final int ENCRYPTED = 1;

  private final Bytes zip;

  public ZipReader(Bytes zip) {
    this.zip = zip;
  }

  /** A file, by its path and the place of its header in the central directory. */
  public record Entry(String name, int header) {}

  /** Whether {@code bytes} start as a zip does. */
  public static boolean isZip(Bytes bytes) {
    int first = bytes.length() < 4 || bytes.at(3) > 0x7f ? 0 : new ZipReader(bytes).number(0, 4);
    return first == LOCAL_HEADER || first == DIRECTORY_END;
  }

  /** Lists the central directory. A zip that was written as a stream has its sizes only there. */
  public List<Entry> entries() {
    int end = zip.length() - DIRECTORY_END_BYTES;
    while (end >= 0 && !(zip.at(end + 3) == 6 && number(end, 4) == DIRECTORY_END)) {
      end--;
    }
    List<Entry> entries = new ArrayList<>();
    require(end >= 0);
    int at = number(end + 16, 4);
    for (int left = number(end + 10, 2); left > 0; left--) {
      require(number(at, 4) == DIRECTORY_HEADER);
      int nameLength = number(at + 28, 2);
      entries.add(new Entry(new String(slice(at + 46, nameLength).toArray(), UTF_8), at));
      at += 46 + nameLength + number(at + 30, 2) + number(at + 32, 2);
    }
    return entries;
  }

  /**
   * An entry's content. Its CRC is not checked, so the caller must check a signature or a hash.
   *
   * @throws MalformedException naming {@code what}, if it has more than {@code limit} bytes
   */
  public Bytes read(Entry entry, String what, int limit) {
    int method = number(entry.header() + 10, 2);
    if ((number(entry.header() + 8, 2) & ENCRYPTED) != 0) {
      throw new MalformedException("the zip must not have a password");
    } else if (method != STORED && method != DEFLATED) {
      throw new MalformedException("the zip must use ordinary (deflate) compression");
    }
    int size = number(entry.header() + 24, 4);
    if (size > limit) {
      throw new MalformedException(what + " is larger than " + limit + " bytes");
    }
    int local = number(entry.header() + 42, 4);
    require(number(local, 4) == LOCAL_HEADER);
    int start = local + 30 + number(local + 26, 2) + number(local + 28, 2);
    Bytes stored = slice(start, number(entry.header() + 20, 4));
    Bytes content = method == STORED ? stored : Zlib.inflateRaw(stored, limit);
    require(content.length() == size);
    return content;
  }

  private int number(int at, int width) {
    Bytes bytes = slice(at, width);
    int number = 0;
    for (int i = width - 1; i >= 0; i--) {
      number = (number << 8) | bytes.at(i);
    }
    if (number == -1) {
      throw new MalformedException("the zip must not be in the ZIP64 format");
    }
    require(number >= 0);
    return number;
  }

  private Bytes slice(int at, int length) {
    require(at >= 0 && length <= zip.length() - at);
    return zip.slice(at, at + length);
  }

  private static void require(boolean sound) {
    if (!sound) {
      throw new MalformedException("the zip is cut short or damaged");
    }
  }
}
