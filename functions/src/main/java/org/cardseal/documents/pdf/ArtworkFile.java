package org.cardseal.documents.pdf;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.input.Refusal;

/** Checks an authority's artwork against its face, and brings it into the form that is stored. */
public final class ArtworkFile {
  /** Two faces and a run of cards then fit a Lambda's reply. */
  private static final int MAX_PDF_BYTES = 1 << 20;

  /** A parking card at 600 dpi has under 9 million. */
  private static final long MAX_PIXELS = 16_000_000;

  /** In millimetres; 86 x 54 passes for ID-1. */
  private static final double TOLERANCE = 0.5;

  private ArtworkFile() {}

  /**
   * A PDF of one page from a PDF, PNG or JPEG.
   *
   * @throws Refusal if it cannot be read, is too large, or has not the face's size or shape
   */
  public static Bytes toPdf(Bytes file, Face face) {
    try {
      Bytes pdf = file.startsWith(Bytes.utf8("%PDF")) ? checked(file, face) : picture(file, face);
      if (pdf.length() > MAX_PDF_BYTES) {
        throw Refusal.invalid(
            "artwork-too-large",
            "The artwork takes more than 1 MB. Save it with more compression.");
      }
      return pdf;
    } catch (Refusal refusal) {
      throw refusal;
    } catch (IOException | RuntimeException unreadable) {
      throw Refusal.invalid(
          "artwork-unreadable",
          "The artwork is not a readable PDF, PNG or JPEG, or has a password.");
    }
  }

  private static Bytes checked(Bytes pdf, Face face) throws IOException {
    try (PDDocument document = Loader.loadPDF(pdf.toArray());
        PDDocument trial = new PDDocument()) {
      if (document.getNumberOfPages() != 1 || document.getPage(0).getRotation() != 0) {
        throw Refusal.invalid(
            "artwork-not-one-page", "The artwork must be one page, which is not rotated.");
      }
      PDRectangle trim = document.getPage(0).getTrimBox();
      double width = trim.getWidth() / Canvas.POINTS_A_MILLIMETRE;
      double height = trim.getHeight() / Canvas.POINTS_A_MILLIMETRE;
      if (Math.abs(width - face.width()) > TOLERANCE
          || Math.abs(height - face.height()) > TOLERANCE) {
        throw Refusal.invalid(
            "artwork-wrong-size",
            "The artwork is {} x {} mm, and the card is {} x {} mm.",
            tenths(width),
            tenths(height),
            face.width(),
            face.height());
      }
      // A trial copy refuses now a file that would otherwise fail at every print.
      Artwork.read(Artwork.VERSION, pdf).copyInto(trial);
      return pdf;
    }
  }

  private static Bytes picture(Bytes file, Face face) throws IOException {
    byte[] bytes = file.toArray();
    try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes));
        PDDocument document = new PDDocument()) {
      ImageReader reader = ImageIO.getImageReaders(in).next();
      reader.setInput(in);
      int width = reader.getWidth(0);
      int height = reader.getHeight(0);
      reader.dispose();
      if ((long) width * height > MAX_PIXELS) {
        throw Refusal.invalid(
            "artwork-too-many-pixels", "The artwork has more than {} pixels.", MAX_PIXELS);
      } else if (Math.abs(face.width() * height / width - face.height()) > TOLERANCE) {
        throw Refusal.invalid(
            "artwork-wrong-shape",
            "The artwork has the shape {} x {}, and the card is {} x {} mm.",
            width,
            height,
            face.width(),
            face.height());
      }
      PDRectangle size = Canvas.rectangle(face.box());
      PDPage page = new PDPage(size);
      document.addPage(page);
      PDImageXObject picture = PDImageXObject.createFromByteArray(document, bytes, "artwork");
      try (PDPageContentStream out = new PDPageContentStream(document, page)) {
        out.drawImage(picture, 0, 0, size.getWidth(), size.getHeight());
      }
      ByteArrayOutputStream pdf = new ByteArrayOutputStream();
      document.save(pdf);
      return Bytes.of(pdf.toByteArray());
    }
  }

  static String tenths(double millimetres) {
    return String.format(Locale.ROOT, "%.1f", millimetres);
  }
}
