package org.cardseal.documents.picture;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.cardseal.bytes.Bytes;

/** Looks at the structure of a JPEG, and writes one that holds nothing but its pixels. */
final class Jpeg {
  private static final int BEST_PERCENT = 88;
  private static final int STEP_PERCENT = 11;

  private static final int START_OF_SCAN = 0xda;
  private static final int END_OF_IMAGE = 0xd9;

  /** JFIF's header, with no room for a thumbnail. */
  private static final Bytes BARE_START =
      Bytes.of(HexFormat.of().parseHex("ffd8ffe000104a46494600"));

  /** That header, two tables of quantisers, the frame, four Huffman tables and one scan. */
  private static final List<Integer> BARE_SEGMENTS =
      List.of(0xe0, 0xdb, 0xdb, 0xc0, 0xc4, 0xc4, 0xc4, 0xc4, START_OF_SCAN);

  private Jpeg() {}

  /** A progressive picture is decoded once for each, and a few bytes can add another. */
  static int scans(Bytes file) {
    return Collections.frequency(segments(file), START_OF_SCAN);
  }

  /** Whether it is made as {@link #within} makes one, and so holds nothing but its pixels. */
  static boolean isBare(Bytes file) {
    return file.startsWith(BARE_START) && segments(file).equals(BARE_SEGMENTS);
  }

  /** The marker of each segment, and 0 for anything behind the picture's end. */
  private static List<Integer> segments(Bytes file) {
    List<Integer> markers = new ArrayList<>();
    boolean scanned = false;
    for (int at = 2; at + 2 < file.length(); at++) {
      int marker = file.at(at) == 0xff ? file.at(at + 1) : 0;
      if (marker == END_OF_IMAGE && scanned) {
        markers.add(0);
        break;
      } else if (marker >= 0xc0
          && marker < 0xff
          && (marker < 0xd0 || marker > END_OF_IMAGE)
          && at + 3 < file.length()) {
        markers.add(marker);
        scanned |= marker == START_OF_SCAN;
        at += 1 + ((file.at(at + 2) << 8) | file.at(at + 3));
      }
    }
    return markers;
  }

  /** In the best quality that takes at most {@code bytes}. Even noise fits 48 KB at the worst. */
  static Bytes within(int bytes, BufferedImage picture) {
    Bytes jpeg = encode(picture, BEST_PERCENT);
    for (int percent = BEST_PERCENT; jpeg.length() > bytes && percent > 0; ) {
      percent -= STEP_PERCENT;
      jpeg = encode(picture, percent);
    }
    return jpeg;
  }

  private static Bytes encode(BufferedImage picture, int percent) {
    Decoders.plugins();
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(file)) {
      ImageWriteParam quality = writer.getDefaultWriteParam();
      quality.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
      quality.setCompressionQuality(percent / 100f);
      writer.setOutput(out);
      writer.write(null, new IIOImage(picture, null, null), quality);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      writer.dispose();
    }
    return Bytes.of(file.toByteArray());
  }
}
