package org.cardseal.bulk;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.input.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * The files of a folder or a zip of photographs, by their paths. A folder's start with its own
 * name.
 */
public final class PhotoFiles implements AutoCloseable {
  /** Several for each row of the largest table with photographs. */
  private static final int MAX_FILES = 50_000;

  private static final int MAX_DEPTH = 8;

  /** Above any camera's JPEG. */
  public static final int MAX_FILE_BYTES = 50 << 20;

  /** What macOS and Windows leave beside pictures. */
  private static final Pattern LITTER =
      Pattern.compile("(?i)(^|/)(\\.[^/]*$|__MACOSX/|Thumbs\\.db$|desktop\\.ini$)");

  private interface Opener {
    InputStream open() throws IOException;
  }

  /** One file. A zip may have two of one path. */
  static final class Entry {
    final String path;
    private final Opener opener;

    private Entry(String path, Opener opener) {
      this.path = path.replace('\\', '/');
      this.opener = opener;
    }

    /** Throws a {@link Refusal} if it cannot be read, or is too large. */
    Bytes read() {
      try (InputStream in = opener.open()) {
        byte[] content = in.readNBytes(MAX_FILE_BYTES + 1);
        if (content.length > MAX_FILE_BYTES) {
          throw Refusal.tooLarge(
              "photo-file-too-large", "this file is larger than {} MB.", MAX_FILE_BYTES >> 20);
        }
        return Bytes.of(content);
      } catch (IOException e) {
        throw Refusal.invalid(
            "photo-file-unreadable", "this file cannot be read. Its zip may have a password.");
      }
    }
  }

  private final List<Entry> entries;
  private final @Nullable ZipFile zip;

  private PhotoFiles(Stream<Entry> all, @Nullable ZipFile zip) {
    this.zip = zip;
    entries = all.limit(MAX_FILES + 1).toList();
  }

  public static PhotoFiles open(Path place) throws IOException {
    PhotoFiles files = Files.isDirectory(place) ? inFolder(place.toRealPath()) : inZip(place);
    if (files.entries.size() > MAX_FILES) {
      files.close();
      throw new IOException(place + " holds more than " + MAX_FILES + " files");
    }
    return files;
  }

  List<Entry> entries() {
    return entries.stream().filter(entry -> !LITTER.matcher(entry.path).find()).toList();
  }

  @Override
  public void close() throws IOException {
    if (zip != null) {
      zip.close();
    }
  }

  private static PhotoFiles inFolder(Path folder) throws IOException {
    Path above = Objects.requireNonNullElse(folder.getParent(), folder);
    try (Stream<Path> all = Files.walk(folder, MAX_DEPTH)) {
      return new PhotoFiles(
          all.filter(Files::isRegularFile)
              .map(
                  file ->
                      new Entry(
                          above.relativize(file).toString(), () -> Files.newInputStream(file))),
          null);
    } catch (UncheckedIOException e) {
      throw new IOException(folder + " has a folder that cannot be read", e);
    }
  }

  private static PhotoFiles inZip(Path file) throws IOException {
    if (!Files.exists(file)) {
      throw new NoSuchFileException(file.toString());
    }
    try {
      ZipFile zip = ZipFile.builder().setPath(file).get();
      return new PhotoFiles(
          Collections.list(zip.getEntries()).stream()
              .filter(entry -> !entry.isDirectory())
              .map(entry -> new Entry(entry.getName(), () -> zip.getInputStream(entry))),
          zip);
    } catch (IOException | RuntimeException e) {
      throw new IOException(file + " is neither a folder nor a readable zip", e);
    }
  }
}
