package org.cardseal.backup;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cardseal.app.backup.BackupPage;
import org.cardseal.bytes.Bytes;
import org.cardseal.server.storage.DurableFiles;
import org.jspecify.annotations.Nullable;

/**
 * A line with the version; each page after its length; a length of zero; and the SHA-256 of all
 * that.
 */
public final class BackupFile {
  private static final String NAME = "cardseal-backup ";
  private static final byte[] HEADER = (NAME + "1\n").getBytes(US_ASCII);

  /** Several times the largest page. */
  private static final int MAX_PAGE_BYTES = 16 << 20;

  /** Gives a backup's pages, encoded. */
  public interface Source {
    /** {@code after} is null for the first page, and then the last page's {@code next}. */
    Bytes page(@Nullable String after) throws IOException;
  }

  /** Takes a backup's pages in order. */
  public interface Reader {
    void take(BackupPage page) throws IOException;
  }

  private final Path file;
  private final List<String> damaged = new ArrayList<>();
  private @Nullable Bytes secrets;

  private BackupFile(Path file) {
    this.file = file;
  }

  /**
   * Writes a file for its owner alone, and reads it back. An earlier file stays until the new one
   * is whole.
   */
  public static BackupFile write(Path file, Source source) throws IOException {
    DurableFiles.write(file, out -> writePages(out, source));
    return check(file);
  }

  /** Reads a whole file, and refuses it if one byte is not as it was written. */
  public static BackupFile check(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException(file + " is a folder. A backup is one file, from \"cardseal backup\"");
    }
    BackupFile checked = new BackupFile(file);
    checked.read(checked::note);
    return checked;
  }

  /** The private keys, under their password, if it has them. */
  public Optional<Bytes> secrets() {
    return Optional.ofNullable(secrets);
  }

  /** The objects that were damaged when it was made, and that it lacks. */
  public List<String> damaged() {
    return List.copyOf(damaged);
  }

  /**
   * Hands on each page. The hash is checked last, so only a file that has been checked may be
   * loaded.
   */
  void read(Reader reader) throws IOException {
    MessageDigest digest = sha256();
    try (DataInputStream in =
        new DataInputStream(
            new DigestInputStream(new BufferedInputStream(Files.newInputStream(file)), digest))) {
      requireHeader(in.readNBytes(HEADER.length));
      for (int length = in.readInt(); length != 0; length = in.readInt()) {
        reader.take(page(in, length));
      }
      byte[] expected = digest.digest();
      if (!Arrays.equals(expected, in.readNBytes(expected.length + 1))) {
        throw notWhole(null);
      }
    } catch (EOFException e) {
      throw notWhole(e);
    }
  }

  private BackupPage page(DataInputStream in, int length) throws IOException {
    if (length < 0 || length > MAX_PAGE_BYTES) {
      throw notWhole(null);
    }
    Bytes encoded = Bytes.of(in.readNBytes(length));
    try {
      return BackupPage.decode(encoded);
    } catch (IOException e) {
      throw notWhole(e);
    }
  }

  private void requireHeader(byte[] header) throws IOException {
    if (!Arrays.equals(header, HEADER)) {
      throw new IOException(
          file
              + (new String(header, US_ASCII).matches(NAME + "[2-9]\n")
                  ? " was written by a later version of Cardseal"
                  : " is not a Cardseal backup, or its start is damaged"));
    }
  }

  private IOException notWhole(@Nullable IOException cause) {
    return new IOException(file + " is damaged or cut short. Use another backup", cause);
  }

  private void note(BackupPage page) {
    damaged.addAll(page.damaged());
    secrets = page.secrets();
  }

  private static void writePages(OutputStream file, Source source) throws IOException {
    MessageDigest digest = sha256();
    DataOutputStream out = new DataOutputStream(new DigestOutputStream(file, digest));
    out.write(HEADER);
    String after = null;
    do {
      Bytes page = source.page(after);
      out.writeInt(page.length());
      out.write(page.toArray());
      after = BackupPage.decode(page).next();
    } while (after != null);
    out.writeInt(0);
    file.write(digest.digest());
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JVM has SHA-256.", e);
    }
  }
}
