package org.cardseal.server.storage;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cardseal.app.setup.FirstRun;
import org.cardseal.bytes.Bytes;
import org.jspecify.annotations.Nullable;

/** What a folder's files say of it, before anything in it is opened or changed. */
final class FolderState {
  static final String KEYS = "keys.p12";
  static final String RECORDS = "records.db";
  static final String OBJECTS = "objects";
  static final String SITE = "site";

  /** Is there until the first start has founded an authority. */
  private static final String FOUNDING = "founding";

  /** Is there until a restore has loaded everything. */
  private static final String RESTORING = "restoring";

  private static final String FORMAT_FILE = "format";
  private static final String FORMAT = "cardseal-data 2";
  private static final List<String> KNOWN_FORMATS = List.of("cardseal-data 1", FORMAT);
  private static final List<String> SIGNS_OF_AN_AUTHORITY =
      List.of(FORMAT_FILE, KEYS, RECORDS, RECORDS + "-wal", OBJECTS, SITE, FirstRun.ANCHOR_FILE);

  private final Path root;

  FolderState(Path root) {
    this.root = root;
  }

  /** Marks a folder that has never held an authority as new, and refuses one that is incomplete. */
  void examine() throws IOException {
    if (has(RESTORING)) {
      throw new IOException(
          "a restore into " + root + " did not finish. Empty the folder, and restore again");
    } else if (has(FORMAT_FILE) && !KNOWN_FORMATS.contains(format())) {
      throw format().matches("cardseal-data [0-9]+")
          ? new IOException(root + " was written by a later version of Cardseal")
          : refusal(root.resolve(FORMAT_FILE) + " is damaged", null);
    } else if (SIGNS_OF_AN_AUTHORITY.stream().noneMatch(this::has)) {
      mark(FOUNDING);
    }
    for (String needed : List.of(RECORDS, KEYS)) {
      if (!isNew() && !has(needed)) {
        throw refusal(root.resolve(needed) + " is missing", null);
      }
    }
  }

  boolean isNew() {
    return has(FOUNDING);
  }

  /** Keeps earlier releases out, which could not read what this one is about to write. */
  void claim() throws IOException {
    if (!has(FORMAT_FILE) || !format().equals(FORMAT)) {
      DurableFiles.write(root.resolve(FORMAT_FILE), Bytes.utf8(FORMAT + "\n"));
    }
  }

  void founded() throws IOException {
    DurableFiles.delete(root.resolve(FOUNDING));
  }

  void startRestore() throws IOException {
    mark(RESTORING);
  }

  void restored() throws IOException {
    DurableFiles.delete(root.resolve(RESTORING));
  }

  /**
   * The refusal of a folder that has held an authority, for a {@code fault} that names its file.
   */
  IOException refusal(String fault, @Nullable Throwable cause) {
    return new IOException(
        fault
            + ". This folder has held an authority, so no new one is founded in it. Put back what is"
            + " lost from a copy, or restore a backup into an empty folder with \"cardseal restore\"",
        cause);
  }

  private String format() throws IOException {
    return Files.readString(root.resolve(FORMAT_FILE), ISO_8859_1).strip();
  }

  private void mark(String name) throws IOException {
    DurableFiles.write(root.resolve(name), Bytes.EMPTY);
  }

  private boolean has(String name) {
    return Files.exists(root.resolve(name));
  }
}
