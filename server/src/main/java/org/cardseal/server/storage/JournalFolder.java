package org.cardseal.server.storage;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.function.Consumer;
import org.cardseal.bytes.Bytes;
import org.cardseal.issuing.registry.ContentDigest;
import org.cardseal.platform.ports.Records;

/** One authority's journal on disk, locked against a second copy of that authority. */
public final class JournalFolder implements Closeable {
  private static final String DATABASE = "journal.db";

  private final FolderLock lock;
  private final SqliteRecords records;

  private JournalFolder(FolderLock lock, SqliteRecords records) {
    this.lock = lock;
    this.records = records;
  }

  /**
   * Where among {@code journals} an authority's is. The name comes from the one secret that an
   * authority never changes, so that every copy of it finds the same journal.
   */
  public static Path of(Path journals, ContentDigest digests) {
    return journals.resolve(
        "journal-" + digests.of(Bytes.utf8("The name of the journal")).slice(0, 8).hex());
  }

  /** Gives {@code user} a journal, if there is one, even while a server has it. */
  public static void visit(Path folder, Clock clock, Consumer<Records> user) throws IOException {
    if (Files.exists(folder.resolve(DATABASE))) {
      try (SqliteRecords journal =
          SqliteRecords.open(folder.resolve(DATABASE), clock, "the journal")) {
        user.accept(journal);
      }
    }
  }

  /** Opens a journal, and starts one if there is none. */
  public static JournalFolder open(Path folder, Clock clock) throws IOException {
    FolderLock lock =
        FolderLock.take(
            folder,
            "another Cardseal server is running this authority, with the journal "
                + folder
                + ". Stop it first. To try a copy beside it, set CARDSEAL_JOURNAL to an empty folder");
    try {
      return new JournalFolder(
          lock, SqliteRecords.open(folder.resolve(DATABASE), clock, "the journal"));
    } catch (DamagedFileException e) {
      lock.close();
      throw new IOException(
          e.getMessage() + ". Move " + folder + " away, and Cardseal starts a new journal", e);
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  SqliteRecords database() {
    return records;
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      records.close();
    }
  }
}
