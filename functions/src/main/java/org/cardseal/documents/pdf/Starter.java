package org.cardseal.documents.pdf;

import java.awt.Color;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.color.PDColor;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceRGB;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationSquare;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationWidget;
import org.apache.pdfbox.pdmodel.interactive.form.PDAcroForm;
import org.apache.pdfbox.pdmodel.interactive.form.PDField;
import org.apache.pdfbox.pdmodel.interactive.form.PDTextField;
import org.cardseal.bytes.Bytes;

/** A face's standard design as a PDF to make artwork from, with a form field for each value. */
public final class Starter {
  private Starter() {}

  /** {@code face} is one of a card that is laid out without artwork. */
  public static Bytes of(Face face) {
    Artworks none = Artworks.none();
    Proof proof = Trials.whole(none).of(List.of(face), Canvas.Purpose.STARTER);
    try (Pages pages = new Pages(none, Arrangement.PRESS, Offset.NONE, Canvas.Purpose.STARTER)) {
      pages.add(List.of(List.of(face)));
      PDPage page = pages.document().getPage(0);
      PDAcroForm form = form(pages.document());
      List<PDField> fields = new ArrayList<>();
      List<PDAnnotation> annotations = new ArrayList<>();
      for (Proof.Placed placed : proof.placesOn(face)) {
        PDField field = field(form, placed);
        PDAnnotationWidget widget = field.getWidgets().get(0);
        widget.setRectangle(on(page, placed.place().box()));
        widget.setPage(page);
        fields.add(field);
        annotations.add(widget);
      }
      proof.codeOn(face).ifPresent(box -> annotations.add(guide(on(page, box))));
      form.setFields(fields);
      page.setAnnotations(annotations);
      return pages.save();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static PDAcroForm form(PDDocument document) {
    COSDictionary fonts = new COSDictionary();
    fonts.setItem("Helv", standardFont("Helvetica"));
    fonts.setItem("HeBo", standardFont("Helvetica-Bold"));
    PDResources resources = new PDResources();
    resources.getCOSObject().setItem(COSName.FONT, fonts);
    PDAcroForm form = new PDAcroForm(document);
    form.setDefaultResources(resources);
    form.setNeedAppearances(true);
    document.getDocumentCatalog().setAcroForm(form);
    return form;
  }

  /** PDFBox's own class for such a font would search the system's fonts. */
  private static COSDictionary standardFont(String name) {
    COSDictionary font = new COSDictionary();
    font.setItem(COSName.TYPE, COSName.FONT);
    font.setItem(COSName.SUBTYPE, COSName.TYPE1);
    font.setName(COSName.BASE_FONT, name);
    return font;
  }

  /** It shows its own name, which is not printed. */
  private static PDField field(PDAcroForm form, Proof.Placed placed) {
    Place place = placed.place();
    Color colour = new Color(place.type().rgb());
    PDTextField field = new PDTextField(form);
    field.setPartialName(placed.name());
    field.setQ((int) Math.round(2 * place.across()));
    field.setMultiline(place.down() == 0);
    field.setDefaultAppearance(
        String.format(
            Locale.ROOT,
            "/%s %.1f Tf %.3f %.3f %.3f rg",
            place.type().isBold() ? "HeBo" : "Helv",
            place.type().points(),
            colour.getRed() / 255.0,
            colour.getGreen() / 255.0,
            colour.getBlue() / 255.0));
    field.getCOSObject().setString(COSName.V, placed.name());
    return field;
  }

  private static PDAnnotation guide(PDRectangle place) {
    PDAnnotationSquare guide = new PDAnnotationSquare();
    guide.setRectangle(place);
    guide.setColor(new PDColor(new float[] {1, 0, 1}, PDDeviceRGB.INSTANCE));
    guide.setContents("The code is printed here. This frame is not printed.");
    return guide;
  }

  private static PDRectangle on(PDPage page, Box box) {
    PDRectangle trim = page.getTrimBox();
    return new PDRectangle(
        trim.getLowerLeftX() + Canvas.points(box.x()),
        trim.getUpperRightY() - Canvas.points(box.bottom()),
        Canvas.points(box.width()),
        Canvas.points(box.height()));
  }
}
