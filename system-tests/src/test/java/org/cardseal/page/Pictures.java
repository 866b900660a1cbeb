package org.cardseal.page;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.zxing.WriterException;
import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import com.google.zxing.qrcode.encoder.ByteMatrix;
import com.google.zxing.qrcode.encoder.Encoder;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import javax.imageio.ImageIO;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;
import org.cardseal.bytes.Bytes;

/** Pictures of codes, for the page to read. */
public final class Pictures {
  private static final int QUIET_ZONE = 4;

  private Pictures() {}

  /** The QR symbol of {@code code}, with modules of {@code pixels} pixels. */
  public static BufferedImage symbol(Bytes code, int pixels) {
    ByteMatrix modules;
    try {
      String content = new String(code.toArray(), ISO_8859_1);
      modules = Encoder.encode(content, ErrorCorrectionLevel.M).getMatrix();
    } catch (WriterException e) {
      throw new IllegalArgumentException("The code does not fit a QR symbol.", e);
    }
    int side = (modules.getWidth() + 2 * QUIET_ZONE) * pixels;
    BufferedImage picture = blank(side, side);
    Graphics2D pen = picture.createGraphics();
    pen.setColor(Color.BLACK);
    for (int y = 0; y < modules.getHeight(); y++) {
      for (int x = 0; x < modules.getWidth(); x++) {
        if (modules.get(x, y) == 1) {
          pen.fillRect((x + QUIET_ZONE) * pixels, (y + QUIET_ZONE) * pixels, pixels, pixels);
        }
      }
    }
    return picture;
  }

  public static BufferedImage blank(int width, int height) {
    BufferedImage picture = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = picture.createGraphics();
    pen.setColor(Color.WHITE);
    pen.fillRect(0, 0, width, height);
    return picture;
  }

  public static Bytes png(BufferedImage picture) {
    return encode(picture, "png");
  }

  public static Bytes jpeg(BufferedImage picture) {
    return encode(picture, "jpeg");
  }

  /** A PDF with each picture on an A4 page, at 300 dpi. */
  public static Bytes pdf(BufferedImage... pictures) throws IOException {
    try (PDDocument document = new PDDocument()) {
      for (BufferedImage picture : pictures) {
        PDPage page = new PDPage(PDRectangle.A4);
        document.addPage(page);
        try (PDPageContentStream content = new PDPageContentStream(document, page)) {
          float points = 72f / 300;
          content.drawImage(
              LosslessFactory.createFromImage(document, picture),
              60,
              500,
              picture.getWidth() * points,
              picture.getHeight() * points);
        }
      }
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      document.save(out);
      return Bytes.of(out.toByteArray());
    }
  }

  /** One of the sample files that the command's tests read too. */
  public static Bytes sample(String name) throws IOException {
    try (InputStream in = Pictures.class.getResourceAsStream("/files/" + name)) {
      return Bytes.of(in.readAllBytes());
    }
  }

  private static Bytes encode(BufferedImage picture, String format) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      ImageIO.write(picture, format, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Bytes.of(out.toByteArray());
  }
}
