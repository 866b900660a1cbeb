package org.cardseal.zip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.cardseal.zip.ZipConstants.DIRECTORY_END;
import static org.cardseal.zip.ZipConstants.DIRECTORY_HEADER;
import static org.cardseal.zip.ZipConstants.LOCAL_HEADER;
import static org.cardseal.zip.ZipConstants.STORED;

import java.io.ByteArrayOutputStream;
import java.util.Map;
import java.util.zip.CRC32;
import org.cardseal.bytes.Bytes;

/** Writes a zip without compression. The same files always give the same bytes. */
public final class ZipWriter {
  private static final int UTF_8_NAMES = 0x800;
  private static final int VERSION_2_0 = 20;

  /** 1980-01-01, the format's first day, is the date of every entry. */
  private static final int FIRST_DAY = 0x21;

  private ZipWriter() {}

  /** Packs files under their paths, in the map's order. */
  public static Bytes write(Map<String, Bytes> files) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream directory = new ByteArrayOutputStream();
    for (Map.Entry<String, Bytes> file : files.entrySet()) {
      byte[] name = file.getKey().getBytes(UTF_8);
      byte[] content = file.getValue().toArray();
      put(directory, 4, DIRECTORY_HEADER);
      put(directory, 2, VERSION_2_0);
      describe(directory, name, content);
      put(directory, 2, 0, 0, 0, 0, 0); // No comment, the first disk, no attributes.
      put(directory, 4, out.size());
      directory.write(name, 0, name.length);
      put(out, 4, LOCAL_HEADER);
      describe(out, name, content);
      out.write(name, 0, name.length);
      out.write(content, 0, content.length);
    }
    int directorySize = directory.size();
    put(directory, 4, DIRECTORY_END);
    put(directory, 2, 0, 0, files.size(), files.size());
    put(directory, 4, directorySize, out.size());
    put(directory, 2, 0);
    return Bytes.of(out.toByteArray()).concat(Bytes.of(directory.toByteArray()));
  }

  /** The fields that an entry's two headers share. */
  private static void describe(ByteArrayOutputStream out, byte[] name, byte[] content) {
    CRC32 crc = new CRC32();
    crc.update(content, 0, content.length);
    put(out, 2, VERSION_2_0, UTF_8_NAMES, STORED, 0, FIRST_DAY);
    put(out, 4, (int) crc.getValue(), content.length, content.length);
    put(out, 2, name.length, 0);
  }

  private static void put(ByteArrayOutputStream out, int width, int... numbers) {
    for (int number : numbers) {
      for (int i = 0; i < width; i++) {
        out.write(number >> (8 * i));
      }
    }
  }
}
