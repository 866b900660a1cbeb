package org.cardseal.scan;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Semaphore;
import org.cardseal.bytes.Bytes;
import org.cardseal.dcc.DccFormat;
import org.cardseal.vehicle.ChipFiles;
import org.cardseal.verify.Formats;

/** Finds the code in a file by what the file holds, whatever its name. */
public final class CodeFiles {
  /** Above a phone's largest photograph. */
  private static final int MAX_FILE_BYTES = 50 << 20;

  private static final int SMALL_FILE_BYTES = 64 << 10;

  /** The largest picture takes some 250 MB to search, so only as many at once as the heap holds. */
  private static final Semaphore SEARCHES =
      new Semaphore((int) Math.max(1, Math.min(1024, Runtime.getRuntime().maxMemory() >> 28)));

  private CodeFiles() {}

  /**
   * The code in {@code file}, which may be a vehicle card's folder.
   *
   * @throws IOException if the file cannot be opened
   */
  public static Bytes read(Path file) throws IOException, UnreadableException {
    if (Files.isDirectory(file)) {
      return ChipFolder.read(file);
    }
    try (InputStream in = Files.newInputStream(file)) {
      Bytes start = Bytes.of(in.readNBytes(SMALL_FILE_BYTES));
      if (start.length() < SMALL_FILE_BYTES && Formats.BUILT_IN.recognising(start).isPresent()) {
        return start;
      }
      SEARCHES.acquireUninterruptibly();
      try {
        return search(
            file, start.concat(Bytes.of(in.readNBytes(MAX_FILE_BYTES + 1 - start.length()))));
      } catch (OutOfMemoryError e) {
        // A PDF's fonts and other streams are inflated by its library, which has no limit for them.
        throw new UnreadableException("The file needs more memory than Java was given.", e);
      } finally {
        SEARCHES.release();
      }
    }
  }

  private static Bytes search(Path file, Bytes content) throws UnreadableException {
    if (content.length() > MAX_FILE_BYTES) {
      throw new UnreadableException("The file is larger than " + (MAX_FILE_BYTES >> 20) + " MB.");
    } else if (content.length() == 0) {
      throw new UnreadableException("The file is empty.");
    } else if (Formats.BUILT_IN.recognising(content).isPresent()) {
      return content;
    }
    FileKind kind = new FileKind(content);
    Optional<PictureFormat> picture = kind.picture();
    if (picture.isPresent()) {
      return PictureScan.read(content, picture.get());
    }
    OptionalInt pdf = kind.pdfOffset();
    if (pdf.isPresent()) {
      return PdfScan.read(content.slice(pdf.getAsInt(), content.length()));
    }
    Optional<String> advice = kind.advice();
    if (advice.isPresent()) {
      throw new UnreadableException(advice.get());
    } else if (ChipFiles.isChipFile(file.toString())) {
      throw new UnreadableException(
          "This is one of a vehicle card's six files. Give the folder that holds them all.");
    }
    // A COVID certificate is text, which Windows may have saved as UTF-16.
    Bytes text = UserFiles.utf8(content);
    return DccFormat.HC1.recognises(text) ? text : content;
  }
}
