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

/** Writes a JPEG that holds nothing but its pixels. */
final class Jpeg {
  private static final int BEST_PERCENT = 88;
  private static final int STEP_PERCENT = 11;

  private Jpeg() {}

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
