package org.cardseal.app.recovery;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.cardseal.app.backup.Secrets;
import org.cardseal.app.setup.Specimen;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.backup.BackupFile;
import org.cardseal.backup.Restoring;
import org.cardseal.bytes.Bytes;
import org.cardseal.fixture.FileHost;
import org.cardseal.fixture.Folders;
import org.cardseal.platform.ports.Backend;
import org.cardseal.platform.ports.Settings;
import org.cardseal.server.storage.DataFolder;

/** The embedded server's adapters. */
final class FolderWorld implements World {
  private static final Settings SETTINGS = new Settings(FileHost.ALLOWED);
  private static final List<String> PARTS =
      List.of("", "", "records.db", "records.db", "site", "objects");

  private final Path root;
  private final Path data;
  private final Clock clock;
  private final String adminToken;
  private DataFolder folder;

  /** Opens what {@link #found} has left in {@code root}. */
  FolderWorld(Path root, Clock clock) throws IOException {
    this.root = root;
    this.clock = clock;
    data = root.resolve("data");
    adminToken = Files.readString(data.resolve(DataFolder.ADMIN_TOKEN)).strip();
    start();
  }

  /**
   * Founds an authority, to be copied for each history. It has no page, which would be most of each
   * copy.
   */
  static void found(Path root, Clock clock) throws IOException {
    try (DataFolder folder =
        DataFolder.open(root.resolve("data"), root.resolve("journals"), clock, SETTINGS)) {
      folder.setUp(Specimen.AUTHORITY);
    }
    Folders.delete(root.resolve("data/site"));
  }

  private void start() throws IOException {
    folder = DataFolder.open(data, root.resolve("journals"), clock, SETTINGS);
    folder.catchUp();
  }

  @Override
  public Backend backend() {
    return folder.services().backend();
  }

  @Override
  public String adminToken() {
    return adminToken;
  }

  @Override
  public void restart() throws IOException {
    close();
    start();
  }

  @Override
  public void expire() throws IOException {
    folder.tidy();
  }

  @Override
  public Copy copy(Random random, Runnable meanwhile) throws IOException {
    Path copy = Files.createTempDirectory(root, "copy");
    if (random.nextInt(4) == 0) {
      return backUp(copy.resolve("file"), meanwhile);
    }
    folder.checkpoint();
    Folders.copy(data, copy);
    return later -> {
      String part = PARTS.get(later.nextInt(PARTS.size()));
      close();
      Folders.delete(data.resolve(part));
      if (Files.exists(copy.resolve(part))) {
        Folders.copy(copy.resolve(part), data.resolve(part));
      }
      start();
    };
  }

  private Copy backUp(Path file, Runnable meanwhile) throws IOException {
    BackupFile backup =
        BackupFile.write(
            file,
            after -> {
              meanwhile.run();
              return folder.services().backupPages().page(AuditTrail.SYSTEM, after, null).encode();
            });
    return later -> {
      close();
      Secrets keys = new Secrets(Bytes.of(Files.readAllBytes(data.resolve("keys.p12"))), Map.of());
      Folders.delete(data);
      new Restoring(backup, keys, SETTINGS).intoFolder(data, clock, SETTINGS);
      start();
    };
  }

  @Override
  public void close() throws IOException {
    folder.close();
  }
}
