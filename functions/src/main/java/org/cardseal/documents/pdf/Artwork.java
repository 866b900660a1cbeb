package org.cardseal.documents.pdf;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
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

/**
 * An authority's design for one face, copied into a document.
 *
 * @param places where its form fields lie, by their names
 */
record Artwork(PDFormXObject form, Map<String, Box> places) {
  /** Copies the part of the page within its trim box. */
  static Artwork copy(Bytes pdf, PDDocument into) throws IOException {
    try (PDDocument source = Loader.loadPDF(pdf.toArray())) {
      PDPage page = source.getPage(0);
      PDRectangle trim = page.getTrimBox();
      PDFormXObject form = new LayerUtility(into).importPageAsForm(source, page);
      form.setBBox(trim);
      form.setMatrix(
          AffineTransform.getTranslateInstance(-trim.getLowerLeftX(), -trim.getLowerLeftY()));
      Map<String, Box> places = new HashMap<>();
      // With no fix-up, PDFBox does not search the system's fonts to draw the fields.
      PDAcroForm fields = source.getDocumentCatalog().getAcroForm(null);
      if (fields != null) {
        for (PDField field : fields.getFieldTree()) {
          for (PDAnnotationWidget widget : field.getWidgets()) {
            places.put(field.getPartialName(), place(widget.getRectangle(), trim));
          }
        }
      }
      return new Artwork(form, places);
    }
  }

  private static Box place(PDRectangle field, PDRectangle trim) {
    double scale = Canvas.POINTS_A_MILLIMETRE;
    return new Box(
        (field.getLowerLeftX() - trim.getLowerLeftX()) / scale,
        (trim.getUpperRightY() - field.getUpperRightY()) / scale,
        field.getWidth() / scale,
        field.getHeight() / scale);
  }
}
