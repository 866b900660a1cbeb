package org.cardseal.documents.pdf;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.multipdf.LayerUtility;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationWidget;
import org.apache.pdfbox.pdmodel.interactive.form.PDAcroForm;
import org.apache.pdfbox.pdmodel.interactive.form.PDField;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.input.Refusal;

/**
 * An authority's design for one face: a PDF of one page, whose form fields say where values go.
 *
 * @param version in version 1, a field gives a place and nothing more, and only to a sealed value
 */
public record Artwork(int version, Bytes pdf, List<Field> fields) {
  /** That of artwork which is stored today. */
  public static final int VERSION = 2;

  /** Several times what a face can show. */
  private static final int MAX_FIELDS = 100;

  /** One appearance of a form field. */
  public record Field(String name, Box box, FieldStyle style) {}

  static Artwork read(int version, Bytes pdf) {
    try (PDDocument source = Loader.loadPDF(pdf.toArray())) {
      PDRectangle trim = source.getPage(0).getTrimBox();
      List<Field> fields = new ArrayList<>();
      // With no fix-up, PDFBox does not search the system's fonts to draw the fields.
      PDAcroForm form = source.getDocumentCatalog().getAcroForm(null);
      for (PDField field : form == null ? List.<PDField>of() : form.getFieldTree()) {
        for (PDAnnotationWidget widget : field.getWidgets()) {
          String name = Objects.toString(field.getPartialName(), "");
          if (version == 1) {
            fields.removeIf(earlier -> earlier.name().equals(name));
          } else if (fields.size() == MAX_FIELDS) {
            throw Refusal.invalid(
                "artwork-too-many-fields", "The artwork has more than {} fields.", MAX_FIELDS);
          }
          FieldStyle style = version == 1 ? FieldStyle.NONE : FieldStyle.of(field, widget);
          fields.add(new Field(name, box(widget.getRectangle(), trim), style));
        }
      }
      return new Artwork(version, pdf, List.copyOf(fields));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Where the field {@code name} lies, in {@code usual} type unless it has a style of its own. */
  public List<Place> places(String name, Type usual) {
    return fields.stream()
        .filter(field -> field.name().equals(name))
        .map(field -> field.style().place(field.box(), usual))
        .toList();
  }

  /** The page with whatever bleed it has, placed so that its trim box starts at the origin. */
  PDFormXObject copyInto(PDDocument document) throws IOException {
    try (PDDocument source = Loader.loadPDF(pdf.toArray())) {
      PDPage page = source.getPage(0);
      PDRectangle trim = page.getTrimBox();
      PDFormXObject form = new LayerUtility(document).importPageAsForm(source, page);
      form.setBBox(page.getBleedBox());
      form.setMatrix(
          AffineTransform.getTranslateInstance(-trim.getLowerLeftX(), -trim.getLowerLeftY()));
      return form;
    }
  }

  private static Box box(PDRectangle field, PDRectangle trim) {
    double scale = Canvas.POINTS_A_MILLIMETRE;
    return new Box(
        (field.getLowerLeftX() - trim.getLowerLeftX()) / scale,
        (trim.getUpperRightY() - field.getUpperRightY()) / scale,
        field.getWidth() / scale,
        field.getHeight() / scale);
  }
}
