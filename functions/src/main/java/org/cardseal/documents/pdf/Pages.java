package org.cardseal.documents.pdf;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.interactive.viewerpreferences.PDViewerPreferences;
import org.apache.pdfbox.util.Matrix;
import org.cardseal.bytes.Bytes;
import org.jspecify.annotations.Nullable;

/** Writes faces onto the pages of one PDF. */
final class Pages implements AutoCloseable {
  private final PDDocument document = new PDDocument();
  private final Artworks artwork;
  private final Arrangement arrangement;
  private final Offset offset;
  private final Canvas.Purpose purpose;
  private final Assets assets;
  private @Nullable Tags tags;

  Pages(Artworks artwork, Arrangement arrangement, Offset offset, Canvas.Purpose purpose) {
    this.artwork = artwork;
    this.arrangement = arrangement;
    this.offset = offset;
    this.purpose = purpose;
    assets = new Assets(document, new Inks(arrangement == Arrangement.PRESS, artwork));
  }

  /** Adds cards of one size, each as its front and perhaps its back. */
  void add(List<List<Face>> cards) throws IOException {
    Sheet sheet = sheetFor(cards.get(0).get(0));
    for (int first = 0; first < cards.size(); first += sheet.places()) {
      List<List<Face>> some = cards.subList(first, Math.min(first + sheet.places(), cards.size()));
      int sides = some.stream().mapToInt(List::size).max().orElseThrow();
      for (int side = 0; side < sides; side++) {
        addPage(sheet, some, side);
      }
    }
  }

  PDDocument document() {
    return document;
  }

  Bytes save() throws IOException {
    // "Fit to page" would change the size of the code, which the law fixes.
    PDViewerPreferences preferences = new PDViewerPreferences();
    preferences.setPrintScaling(PDViewerPreferences.PRINT_SCALING.None);
    preferences.setDisplayDocTitle(tags != null);
    document.getDocumentCatalog().setViewerPreferences(preferences);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    document.save(out);
    return Bytes.of(out.toByteArray());
  }

  @Override
  public void close() throws IOException {
    document.close();
  }

  private Sheet sheetFor(Face face) {
    return switch (arrangement) {
      case PAGES -> Sheet.bare(face);
      case SHEETS -> Sheet.of(face).places() == 0 ? Sheet.bare(face) : Sheet.of(face);
      case PRESS -> Sheet.forPress(face);
    };
  }

  private void addPage(Sheet sheet, List<List<Face>> cards, int side) throws IOException {
    boolean back = side == 1;
    PDPage page = new PDPage(Canvas.rectangle(sheet.page()));
    document.addPage(page);
    if (arrangement == Arrangement.PRESS) {
      page.setTrimBox(Canvas.rectangle(sheet.place(0, back)));
      page.setBleedBox(Canvas.rectangle(sheet.place(0, back).grown(Face.BLEED)));
    }
    // On a page of one card, the bleed also fills the edge that an offset lays bare.
    double bleed = sheet.gap() == 0 || arrangement == Arrangement.PRESS ? Face.BLEED : 0;
    try (PDPageContentStream out = new PDPageContentStream(document, page)) {
      Box shift = offset.move(sheet.page(), back);
      out.transform(
          Matrix.getTranslateInstance(Canvas.points(shift.x()), -Canvas.points(shift.y())));
      for (int i = 0; i < cards.size(); i++) {
        if (side < cards.get(i).size()) {
          Face face = cards.get(i).get(side);
          Box place = sheet.place(i, back);
          out.saveGraphicsState();
          out.transform(
              Matrix.getTranslateInstance(
                  Canvas.points(place.x()), Canvas.points(sheet.pageHeight() - place.bottom())));
          PDRectangle shown = Canvas.rectangle(face.box().grown(bleed));
          out.addRect(
              shown.getLowerLeftX(), shown.getLowerLeftY(), shown.getWidth(), shown.getHeight());
          out.clip();
          draw(face, page, out);
          out.restoreGraphicsState();
        }
      }
      if (sheet.gap() > 0) {
        draw(
            new Face("marks", sheet.pageWidth(), sheet.pageHeight(), sheet::drawCropMarks),
            page,
            out);
      }
    }
  }

  private void draw(Face face, PDPage page, PDPageContentStream out) throws IOException {
    Optional<Artwork> below = artwork.of(face.name());
    if (below.isPresent()) {
      out.drawForm(assets.form("artwork " + face.name(), () -> below.get().copyInto(document)));
    }
    Pen pen = new PdfPen(out, assets, face.box(), tagsOf(face, page));
    face.drawing().accept(new Canvas(pen, face, purpose, below.isPresent(), new Proof()));
  }

  private Tags.@Nullable Page tagsOf(Face face, PDPage page) {
    if (face.language().isEmpty()) {
      return null;
    } else if (tags == null) {
      tags = new Tags(document, face.language());
    }
    return tags.new Page(page, face.language());
  }
}
