package org.cardseal.server.storage;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import org.cardseal.app.setup.FirstRun;
import org.cardseal.authority.keys.Authority;
import org.cardseal.bytes.Bytes;
import org.cardseal.lambda.Catalogue;
import org.cardseal.lambda.Services;
import org.cardseal.platform.ports.Backend;
import org.cardseal.platform.ports.Keys;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.platform.ports.Randomness;
import org.cardseal.platform.ports.Settings;

/** An authority's whole state in one folder, locked against a second server while it is open. */
public final class DataFolder implements AutoCloseable {
  public static final String ADMIN_TOKEN = "admin.token";

  private static final String FORMAT_FILE = "format";
  private static final String FORMAT = "cardseal-data 1";

  private final Path root;
  private final FileChannel lock;
  private final SqliteRecords records;
  private final Services services;

  private DataFolder(Path root, FileChannel lock, Clock clock, Settings settings)
      throws IOException {
    this.root = root;
    this.lock = lock;
    // Without a password of the operator's, the file's mode is its only protection.
    Keys keys =
        new Pkcs12Keys(
            root.resolve("keys.p12"), settings.text("KEYSTORE_PASSWORD").orElse("cardseal"));
    Path database = root.resolve("records.db");
    if (!Files.exists(database)) {
      // SQLite gives its journal the mode of this file.
      DurableFiles.write(database, Bytes.EMPTY);
    }
    records = new SqliteRecords(database, clock);
    ObjectStore objects = new FileObjects(root.resolve("objects"));
    ObjectStore site = new FileObjects(root.resolve("site"));
    services =
        new Services(
            new Backend(keys, objects, site, records, clock, Randomness.secure(), settings));
  }

  /** Opens a folder, and makes it if need be. */
  public static DataFolder open(Path root, Clock clock, Settings settings) throws IOException {
    DurableFiles.createFolders(root);
    FileChannel lock =
        FileChannel.open(root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      if (!tryLock(lock)) {
        throw new IOException("another Cardseal server is using " + root);
      }
      Path format = root.resolve(FORMAT_FILE);
      if (!Files.exists(format)) {
        DurableFiles.write(format, Bytes.utf8(FORMAT + "\n"));
      } else if (!Files.readString(format).strip().equals(FORMAT)) {
        throw new IOException(root + " was written by a later version of Cardseal");
      }
      return new DataFolder(root, lock, clock, settings);
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  public Services services() {
    return services;
  }

  /** On the first start, founds {@code authority}. On every start, installs the current page. */
  public void setUp(Authority authority) throws IOException {
    if (!services.keyring().isFounded()) {
      String token = services.tokens().generate();
      DurableFiles.write(root.resolve(ADMIN_TOKEN), Bytes.utf8(token + "\n"));
      services.firstRun().found(authority, token);
    }
    services.specimen().equip();
    services.firstRun().installPage();
    tidy();
  }

  /** Removes expired records, and keeps the folder's {@code anchor.pem} in step with the keys. */
  public void tidy() throws IOException {
    records.purgeExpired(item -> Catalogue.expired(services, item));
    String anchor = services.keyring().publisher().anchorPem();
    Path file = root.resolve(FirstRun.ANCHOR_FILE);
    if (!Files.exists(file) || !Files.readString(file).equals(anchor)) {
      DurableFiles.write(file, Bytes.utf8(anchor));
    }
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      records.close();
    }
  }

  private static boolean tryLock(FileChannel channel) throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException heldInThisProcess) {
      return false;
    }
  }
}
