package org.cardseal.scan;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import javax.imageio.spi.ImageReaderSpi;
import org.cardseal.documents.picture.Decoders;

/** The formats of picture that are read. */
enum PictureFormat {
  PNG("PNG"),
  JPEG("JPEG"),
  GIF("GIF"),
  BMP("BMP"),
  TIFF("TIFF"),
  WEBP("WebP");

  private final String title;

  PictureFormat(String title) {
    this.title = title;
  }

  String title() {
    return title;
  }

  /** Whether a file that begins with {@code start}, read as Latin-1, has this format. */
  boolean begins(String start) {
    return switch (this) {
      case PNG -> start.startsWith("\u0089PNG");
      case JPEG -> start.startsWith("\u00ff\u00d8\u00ff");
      case GIF -> start.startsWith("GIF8");
      case BMP -> start.startsWith("BM");
      // In either byte order, and with a plus sign for BigTIFF.
      case TIFF -> List.of("II*\0", "MM\0*", "II+\0", "MM\0+").stream().anyMatch(start::startsWith);
      case WEBP -> start.startsWith("RIFF") && start.startsWith("WEBP", 8);
    };
  }

  /**
   * Where to look for decoders, in the order of trying. The JPEG plugin is loaded only for what
   * Java refuses, such as CMYK. The TIFF plugin knows more of scanners' habits than Java does.
   */
  List<Supplier<List<ImageReaderSpi>>> decoders() {
    return switch (this) {
      case PNG, GIF, BMP -> List.of(Decoders::builtIn);
      case JPEG -> List.of(Decoders::builtIn, Decoders::plugins);
      case TIFF -> List.of(Decoders::plugins, Decoders::builtIn);
      case WEBP -> List.of(Decoders::plugins);
    };
  }

  boolean isReadBy(ImageReaderSpi decoder) {
    return Arrays.stream(decoder.getFormatNames()).anyMatch(title::equalsIgnoreCase);
  }
}
