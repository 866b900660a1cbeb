package org.cardseal.documents.table;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.input.Coded;

/** The parts of a zipped workbook. Letter case and the kind of slash in a name do not count. */
final class ZipParts {
  /** 200,000 rows of a dozen columns of XLSX inflate to about half of this. */
  private static final long MAX_INFLATED_BYTES = 256L << 20;

  /** For a part whose content is kept in memory, such as the shared strings. */
  private static final long MAX_KEPT_BYTES = 48L << 20;

  private record Part(ZipArchiveEntry entry, long size) {}

  private final ZipFile zip;
  private final Map<String, Part> parts = new HashMap<>();

  /** Inflates each part once, as the size that an archive states may be false. */
  ZipParts(Bytes file) throws IOException {
    zip = ZipFile.builder().setByteArray(file.toArray()).get();
    long left = MAX_INFLATED_BYTES;
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      if (entry.getGeneralPurposeBit().usesEncryption()) {
        throw WrongFile.password();
      } else if (entry.getSize() > left) {
        throw tooLarge();
      } else if (entry.getMethod() != ZipArchiveEntry.STORED
          && entry.getMethod() != ZipArchiveEntry.DEFLATED) {
        // Both standards allow only these two, and the others need further libraries.
        throw WrongFile.noWorkbook(WrongFile.ZIP);
      }
      try (InputStream in = zip.getInputStream(entry)) {
        long size = IOUtils.skip(in, left + 1);
        if (size > left) {
          throw tooLarge();
        }
        left -= size;
        parts.put(key(entry.getName()), new Part(entry, size));
      }
    }
  }

  boolean has(String name) {
    return parts.containsKey(key(name));
  }

  /** Opens a part that is read a row at a time. */
  Xml stream(String name) throws IOException {
    return new Xml(zip.getInputStream(part(name).entry()));
  }

  /** Opens a part of which the reader keeps much. */
  Xml load(String name) throws IOException {
    if (part(name).size() > MAX_KEPT_BYTES) {
      throw tooLarge();
    }
    return stream(name);
  }

  static String key(String name) {
    return name.replace('\\', '/').replaceFirst("^/", "").toLowerCase(Locale.ROOT);
  }

  private Part part(String name) throws IOException {
    Part part = parts.get(key(name));
    if (part == null) {
      throw new IOException("A part of the workbook is missing.");
    }
    return part;
  }

  private static TableException tooLarge() {
    return new TableException(
        Coded.of(
            "table-too-large-unpacked",
            "The workbook is too large once it is unpacked. Split it."));
  }
}
