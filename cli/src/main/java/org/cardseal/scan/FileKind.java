package org.cardseal.scan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.cardseal.bytes.Bytes;

/** Tells pictures and PDFs by their first bytes. */
final class FileKind {
  /** PDF readers let this much stand before the header, such as a mail's or a web server's. */
  private static final int MAX_BYTES_BEFORE_PDF = 1024;

  private static final String PDF = "%PDF-";

  /** The file's start, with one character for each byte. */
  private final String start;

  FileKind(Bytes file) {
    int length = Math.min(file.length(), MAX_BYTES_BEFORE_PDF + PDF.length());
    start = new String(file.slice(0, length).toArray(), ISO_8859_1);
  }

  /** The format, if this is a picture that can be read. */
  Optional<PictureFormat> picture() {
    for (PictureFormat format : PictureFormat.values()) {
      if (format.begins(start)) {
        return Optional.of(format);
      }
    }
    return Optional.empty();
  }

  /** Where the PDF begins, if this is one. */
  OptionalInt pdfOffset() {
    int offset = start.indexOf(PDF);
    return offset < 0 ? OptionalInt.empty() : OptionalInt.of(offset);
  }

  /** What to tell the user, if this is a picture in a format that cannot be read. */
  Optional<String> advice() {
    // An ISO media file lists its brands first. AVIF shares the general ones with HEIC.
    if (begins(".{4}ftyp(.{4}){0,8}avi[fs]")) {
      return Optional.of("AVIF pictures cannot be read. Save it as JPEG or PNG.");
    } else if (begins(".{4}ftyp(he[iv].|m[is]f1)")) {
      return Optional.of(
          "HEIC pictures cannot be read. Save it as JPEG or PNG, or take a screenshot of it.");
    } else if (begins(".{4}ftyp")) {
      return Optional.of(
          "Videos and raw photographs cannot be read. Save one picture as JPEG or PNG.");
    } else if (begins("\\xff\\x0a|.{4}JXL ")) {
      return Optional.of("JPEG XL pictures cannot be read. Save it as JPEG or PNG.");
    } else if (begins(".{4}jP  |\\xff\\x4f\\xff\\x51")) {
      return Optional.of("JPEG 2000 is read only inside a PDF. Save it as JPEG or PNG.");
    } else if (begins("(\\xef\\xbb\\xbf)?\\s*(<[?!][^>]*>\\s*)*<svg")) {
      return Optional.of("SVG pictures cannot be read. Use the card's PNG or .bin file.");
    }
    return Optional.empty();
  }

  private boolean begins(String pattern) {
    return Pattern.compile(pattern, Pattern.DOTALL).matcher(start).lookingAt();
  }
}
