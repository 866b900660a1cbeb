package org.cardseal.server.storage;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import org.cardseal.bytes.Bytes;

/** Writes files so that a crash leaves either the old content or the new. */
public final class DurableFiles {
  /** Starts the name of a file that is still being written. No object's name starts with it. */
  private static final String UNFINISHED = ".writing-";

  private DurableFiles() {}

  /** Writes a file that only its owner can read, by way of a rename. */
  public static void write(Path file, Bytes content) throws IOException {
    write(file, out -> out.write(content.toArray()));
  }

  /** Content that is too large to hold in memory. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** As above. If {@code content} fails, the file stays as it was. */
  public static void write(Path file, Content content) throws IOException {
    Path folder = requireNonNull(file.toAbsolutePath().getParent());
    createFolders(folder);
    // A temporary file is made with mode 0600.
    Path unfinished = Files.createTempFile(folder, UNFINISHED, "");
    try {
      try (FileChannel channel = FileChannel.open(unfinished, StandardOpenOption.WRITE)) {
        content.writeTo(Channels.newOutputStream(channel));
        channel.force(true);
      }
      Files.move(unfinished, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(unfinished);
    }
    sync(folder);
  }

  /** Removes a file, if it is there, so that a crash does not bring it back. */
  static void delete(Path file) throws IOException {
    if (Files.deleteIfExists(file)) {
      sync(requireNonNull(file.toAbsolutePath().getParent()));
    }
  }

  /** Makes a folder and those above it, for their owner alone. */
  public static void createFolders(Path folder) throws IOException {
    if (Files.isDirectory(folder)) {
      return;
    }
    Path parent = requireNonNull(folder.toAbsolutePath().getParent());
    createFolders(parent);
    Files.createDirectories(folder);
    if (isPosix(folder)) {
      Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
    }
    sync(parent);
  }

  /** Makes a folder's entries durable. Windows cannot open a folder, and has no need to. */
  private static void sync(Path folder) throws IOException {
    if (isPosix(folder)) {
      try (FileChannel channel = FileChannel.open(folder, StandardOpenOption.READ)) {
        channel.force(true);
      }
    }
  }

  private static boolean isPosix(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix");
  }
}
