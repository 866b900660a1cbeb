package org.cardseal.server.storage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.platform.ports.UnavailableException;

/** Objects as files in a folder, which one process has to itself. */
public final class FileObjects implements ObjectStore {
  private final Path root;

  public FileObjects(Path root) {
    this.root = root;
  }

  @Override
  public Optional<Stored> get(String name) {
    return read(name).map(content -> new Stored(content, JvmCrypto.digest(content).hex()));
  }

  @Override
  public Optional<Bytes> read(String name) {
    Path file = file(name);
    try {
      return Files.isRegularFile(file)
          ? Optional.of(Bytes.of(Files.readAllBytes(file)))
          : Optional.empty();
    } catch (NoSuchFileException justDeleted) {
      return Optional.empty();
    } catch (IOException e) {
      throw new UnavailableException("reading a file in the data folder", e);
    }
  }

  @Override
  public synchronized boolean create(String name, Bytes content) {
    boolean free = !Files.exists(file(name));
    if (free) {
      put(name, content);
    }
    return free;
  }

  @Override
  public synchronized boolean replace(String name, Bytes content, String version) {
    boolean unchanged = get(name).filter(stored -> stored.version().equals(version)).isPresent();
    if (unchanged) {
      put(name, content);
    }
    return unchanged;
  }

  @Override
  public synchronized void put(String name, Bytes content) {
    try {
      DurableFiles.write(file(name), content);
    } catch (IOException e) {
      throw new UnavailableException("writing a file in the data folder (is the disk full?)", e);
    }
  }

  @Override
  public synchronized void delete(String name) {
    try {
      Files.deleteIfExists(file(name));
    } catch (IOException e) {
      throw new UnavailableException("deleting a file in the data folder", e);
    }
  }

  @Override
  public synchronized List<String> list(String folder) {
    Path start = folder.isEmpty() ? root : file(folder.substring(0, folder.length() - 1));
    if (!Files.isDirectory(start)) {
      return List.of();
    }
    try (Stream<Path> files = Files.walk(start)) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> root.relativize(file).toString().replace('\\', '/'))
          .filter(ObjectStore::isName)
          .sorted()
          .toList();
    } catch (IOException | UncheckedIOException e) {
      throw new UnavailableException("listing files in the data folder", e);
    }
  }

  private Path file(String name) {
    if (!ObjectStore.isName(name)) {
      throw new IllegalArgumentException("This is not an object's name.");
    }
    return root.resolve(name);
  }
}
