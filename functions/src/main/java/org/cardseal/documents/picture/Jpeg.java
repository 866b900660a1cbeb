package org.cardseal.documents.picture;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.cardseal.bytes.Bytes;

/** Counts the scans of a JPEG, and writes one that holds nothing but its pixels. */
final class Jpeg {
  private static final int BEST_PERCENT = 88;
  private static final int STEP_PERCENT = 11;

  private static final int START_OF_SCAN = 0xda;
  private static final int END_OF_IMAGE = 0xd9;

  private Jpeg() {}

  /** A progressive picture is decoded once for each, and a few bytes can add another. */
  static int scans(Bytes file) {
    int scans = 0;
    for (int at = 2; at + 3 < file.length(); at++) {
      int marker = file.at(at) == 0xff ? file.at(at + 1) : 0;
      if (marker == END_OF_IMAGE && scans > 0) {
        break;
      } else if (marker >= 0xc0 && marker < 0xff && (marker < 0xd0 || marker > END_OF_IMAGE)) {
        scans += marker == START_OF_SCAN ? 1 : 0;
        at += 1 + ((file.at(at + 2) << 8) | file.at(at + 3));
      }
    }
    return scans;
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
