package org.cardseal.documents.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * Workbooks for the tests, all of invented data. LibreOffice 7.4 saved those that come in several
 * formats, each from one document.
 */
public final class WorkbookFiles {
  private WorkbookFiles() {}

  public static byte[] saved(String name) throws IOException {
    try (InputStream in = WorkbookFiles.class.getResourceAsStream(name)) {
      return in.readAllBytes();
    }
  }

  /** A copy with each part changed. A part that becomes empty is left out. */
  static byte[] edit(byte[] file, UnaryOperator<String> change) throws IOException {
    Map<String, String> parts = parts(file);
    parts.replaceAll((name, xml) -> change.apply(xml));
    parts.values().removeIf(String::isEmpty);
    return zip(parts);
  }

  static Map<String, String> parts(byte[] file) throws IOException {
    Map<String, String> parts = new LinkedHashMap<>();
    try (ZipFile in = ZipFile.builder().setByteArray(file).get()) {
      for (ZipArchiveEntry part : Collections.list(in.getEntries())) {
        parts.put(part.getName(), new String(in.getInputStream(part).readAllBytes(), UTF_8));
      }
    }
    return parts;
  }

  static byte[] zip(Map<String, String> parts) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return out.toByteArray();
  }
}
