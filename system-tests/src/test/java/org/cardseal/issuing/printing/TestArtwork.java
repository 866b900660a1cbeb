package org.cardseal.issuing.printing;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.interactive.form.PDAcroForm;
import org.apache.pdfbox.pdmodel.interactive.form.PDField;
import org.apache.pdfbox.pdmodel.interactive.form.PDTextField;
import org.cardseal.bytes.Bytes;
import org.cardseal.documents.pdf.Box;

/** Yellow artwork with 3 mm of bleed, as a designer's program saves it. */
public final class TestArtwork {
  public static final int YELLOW = 0xffff00;

  private static final float MM = 72 / 25.4f;

  /** A form field, with its default appearance and its alignment from 0 to 2. */
  public record Field(String name, Box box, String appearance, int alignment) {
    public Field(String name, double x, double y, double width, double height) {
      this(name, new Box(x, y, width, height), "", 0);
    }

    public Field styled(String otherAppearance, int otherAlignment) {
      return new Field(name, box, otherAppearance, otherAlignment);
    }
  }

  private TestArtwork() {}

  public static Bytes disability(Field... fields) throws IOException {
    return pdf(85.6f, 53.98f, fields);
  }

  public static Bytes parking(Field... fields) throws IOException {
    return pdf(148, 106, fields);
  }

  public static Bytes picture(int width, int height, String format) throws IOException {
    BufferedImage picture = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = picture.createGraphics();
    pen.setColor(new Color(YELLOW));
    pen.fillRect(0, 0, width, height);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ImageIO.write(picture, format, out);
    return Bytes.of(out.toByteArray());
  }

  private static Bytes pdf(float width, float height, Field... fields) throws IOException {
    try (PDDocument document = new PDDocument()) {
      PDPage page = new PDPage(new PDRectangle((width + 6) * MM, (height + 6) * MM));
      page.setTrimBox(new PDRectangle(3 * MM, 3 * MM, width * MM, height * MM));
      document.addPage(page);
      try (PDPageContentStream out = new PDPageContentStream(document, page)) {
        out.setNonStrokingColor(new Color(YELLOW));
        out.addRect(0, 0, (width + 6) * MM, (height + 6) * MM);
        out.fill();
      }
      PDAcroForm form = new PDAcroForm(document);
      form.setFields(Stream.of(fields).map(field -> formField(form, field, height)).toList());
      document.getDocumentCatalog().setAcroForm(form);
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      document.save(out);
      return Bytes.of(out.toByteArray());
    }
  }

  private static PDField formField(PDAcroForm form, Field field, float height) {
    PDTextField text = new PDTextField(form);
    text.setPartialName(field.name());
    text.setQ(field.alignment());
    if (!field.appearance().isEmpty()) {
      text.setDefaultAppearance(field.appearance());
    }
    Box box = field.box();
    text.getWidgets()
        .get(0)
        .setRectangle(
            new PDRectangle(
                (float) (3 + box.x()) * MM,
                (float) (3 + height - box.bottom()) * MM,
                (float) box.width() * MM,
                (float) box.height() * MM));
    return text;
  }
}
