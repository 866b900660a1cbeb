package org.cardseal.platform.download;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.atomic.AtomicLong;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.input.Coded;
import org.jspecify.annotations.Nullable;

/** Holds a download while it arrives: its start in memory, and the rest in a temporary file. */
final class Spool extends OutputStream {
  /** Holds a list of 3,000 identifiers. A thousand downloads at once take 64 MiB. */
  private static final int MEMORY_BYTES = 64 << 10;

  private final int memoryBytes;
  private final AtomicLong diskLeft;
  private final ByteArrayOutputStream start = new ByteArrayOutputStream();
  private @Nullable FileChannel rest;
  private int spilled;

  private Spool(int memoryBytes, AtomicLong diskLeft) {
    this.memoryBytes = memoryBytes;
    this.diskLeft = diskLeft;
  }

  static Spool inMemory() {
    return new Spool(Integer.MAX_VALUE, new AtomicLong());
  }

  /** What it writes to its file is taken from {@code diskLeft}, and given back when it closes. */
  static Spool spilling(AtomicLong diskLeft) {
    return new Spool(MEMORY_BYTES, diskLeft);
  }

  @Override
  public void write(int oneByte) throws IOException {
    write(new byte[] {(byte) oneByte}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws IOException {
    int kept = Math.min(length, memoryBytes - start.size());
    start.write(bytes, from, kept);
    if (kept < length) {
      spill(ByteBuffer.wrap(bytes, from + kept, length - kept));
    }
  }

  private void spill(ByteBuffer bytes) throws IOException {
    spilled += bytes.remaining();
    if (diskLeft.addAndGet(-bytes.remaining()) < 0) {
      throw new DownloadException(
          Coded.of("too-many-downloads", "too many large downloads were under way here at once"));
    }
    try {
      if (rest == null) {
        rest =
            FileChannel.open(
                Files.createTempFile("cardseal-download", null),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
      }
      while (bytes.hasRemaining()) {
        rest.write(bytes);
      }
    } catch (IOException e) {
      throw new DownloadException(
          Coded.of(
              "temporary-folder-full",
              "this machine's temporary folder is full, or cannot be written to"),
          e);
    }
  }

  /** All that was written. */
  Bytes content() throws IOException {
    Bytes first = Bytes.of(start.toByteArray());
    return rest == null
        ? first
        : first.concat(Bytes.of(Channels.newInputStream(rest.position(0)).readNBytes(spilled)));
  }

  @Override
  public void close() throws IOException {
    diskLeft.addAndGet(spilled);
    spilled = 0;
    if (rest != null) {
      rest.close();
    }
  }
}
