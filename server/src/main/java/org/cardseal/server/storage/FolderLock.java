package org.cardseal.server.storage;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Keeps a second process out of a folder. The system lifts it when its process dies. */
final class FolderLock implements Closeable {
  static final String FILE = "lock";

  private final FileChannel channel;

  private FolderLock(FileChannel channel) {
    this.channel = channel;
  }

  /** Makes the folder if need be. If it is in use, the refusal says {@code otherwise}. */
  static FolderLock take(Path folder, String otherwise) throws IOException {
    DurableFiles.createFolders(folder);
    FileChannel channel =
        FileChannel.open(folder.resolve(FILE), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    boolean taken = false;
    try {
      taken = channel.tryLock() != null;
    } catch (OverlappingFileLockException heldInThisProcess) {
      // Refused below.
    } finally {
      if (!taken) {
        channel.close();
      }
    }
    if (!taken) {
      throw new InUseException(otherwise);
    }
    return new FolderLock(channel);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
