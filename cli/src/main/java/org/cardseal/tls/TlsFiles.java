package org.cardseal.tls;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.ports.Settings;
import org.cardseal.scan.UserFiles;
import org.cardseal.server.TlsIdentity;
import org.jspecify.annotations.Nullable;

/** The files of {@code --tls}, which between them hold a key and its chain, in any order. */
public final class TlsFiles implements TlsIdentity.Source {
  /** Many times the longest chain. */
  private static final int MAX_BYTES = 256 << 10;

  private final List<Path> files;
  private final Optional<String> password;

  /** What was last read, as opening an encrypted key is slow by design. */
  private List<Bytes> contents = List.of();

  private @Nullable TlsIdentity identity;

  public TlsFiles(List<Path> files, Settings settings) {
    this.files = List.copyOf(files);
    this.password = settings.text("TLS_PASSWORD");
  }

  @Override
  public synchronized TlsIdentity read() throws IOException {
    List<Bytes> now = new ArrayList<>();
    for (Path file : files) {
      now.add(content(file));
    }
    if (identity == null || !now.equals(contents)) {
      KeyParts parts = new KeyParts();
      for (int i = 0; i < files.size(); i++) {
        new TlsFile(files.get(i), password, parts).read(now.get(i));
      }
      identity = parts.join(files.stream().map(Path::toString).collect(Collectors.joining(" or ")));
      contents = now;
    }
    return identity;
  }

  private static Bytes content(Path file) throws IOException {
    try {
      return UserFiles.read(file, MAX_BYTES);
    } catch (NoSuchFileException e) {
      throw new IOException(file + " does not exist", e);
    } catch (AccessDeniedException e) {
      throw new IOException("permission is denied for " + file, e);
    }
  }
}
