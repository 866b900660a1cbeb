package org.cardseal.documents.pdf;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAppearanceStream;
import org.apache.pdfbox.pdmodel.interactive.viewerpreferences.PDViewerPreferences;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.util.Matrix;
import org.cardseal.bytes.Bytes;

/** One PDF of any number of credentials. It shares one font, and one copy of each artwork. */
public final class PrintRun implements AutoCloseable {
  private static final int PREVIEW_PIXELS = 1000;

  private record Drawn(Face face, PDFormXObject form) {}

  private final PDDocument document = new PDDocument();
  private final Typeface typeface = new Typeface(document);
  private final Function<String, Optional<Bytes>> storedArtwork;
  private final Map<String, Optional<Artwork>> artwork = new HashMap<>();
  private final List<List<Drawn>> credentials = new ArrayList<>();

  /** {@code storedArtwork} gives the one-page PDF, if any, that lies below a face of that name. */
  public PrintRun(Function<String, Optional<Bytes>> storedArtwork) throws IOException {
    this.storedArtwork = storedArtwork;
  }

  /**
   * Adds a credential, whole or not at all.
   *
   * @throws Refusal if some of its text cannot be printed
   */
  public void add(List<Face> faces) throws IOException {
    credentials.add(draw(faces, false));
  }

  /** Ends the run with a page for each face, at its true size, as card printers take them. */
  public Bytes pages() throws IOException {
    for (List<Drawn> faces : credentials) {
      for (Drawn drawn : faces) {
        try (PDPageContentStream out = page(drawn.face().width(), drawn.face().height())) {
          out.drawForm(drawn.form());
        }
      }
    }
    return save();
  }

  /** Ends the run with A4 sheets, each followed by its back for turning on the long edge. */
  public Bytes sheets() throws IOException {
    List<List<Drawn>> cards = new ArrayList<>();
    for (List<Drawn> faces : credentials) {
      for (int i = 0; i < faces.size(); i += 2) {
        cards.add(faces.subList(i, Math.min(i + 2, faces.size())));
      }
    }
    Sheet sheet = Sheet.of(cards.get(0).get(0).face());
    if (sheet.places() == 0) {
      return pages();
    }
    int sides = cards.stream().mapToInt(List::size).max().orElseThrow();
    for (int first = 0; first < cards.size(); first += sheet.places()) {
      List<List<Drawn>> some = cards.subList(first, Math.min(first + sheet.places(), cards.size()));
      for (int side = 0; side < sides; side++) {
        impose(sheet, some, side);
      }
    }
    return save();
  }

  /** Ends the run with a PNG of each of these faces, on which a box stands for the code. */
  public List<Bytes> preview(List<Face> faces) throws IOException {
    credentials.add(draw(faces, true));
    List<Bytes> pictures = new ArrayList<>();
    try (PDDocument saved = Loader.loadPDF(pages().toArray())) {
      PDFRenderer renderer = new PDFRenderer(saved);
      for (int i = 0; i < saved.getNumberOfPages(); i++) {
        float scale = PREVIEW_PIXELS / saved.getPage(i).getMediaBox().getWidth();
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        ImageIO.write(renderer.renderImage(i, scale), "png", png);
        pictures.add(Bytes.of(png.toByteArray()));
      }
    }
    return pictures;
  }

  @Override
  public void close() throws IOException {
    document.close();
  }

  private List<Drawn> draw(List<Face> faces, boolean preview) throws IOException {
    List<Drawn> drawn = new ArrayList<>();
    for (Face face : faces) {
      // Of PDFBox's kinds of form, only this one has a content stream that subsets fonts.
      PDAppearanceStream form = new PDAppearanceStream(document);
      form.setResources(new PDResources());
      form.setBBox(size(face.width(), face.height()));
      try (OutputStream stream = form.getStream().createOutputStream(COSName.FLATE_DECODE);
          PDPageContentStream out =
              new PDPageContentStream(document, form, new BufferedOutputStream(stream))) {
        Artwork below = artwork(face.name()).orElse(null);
        if (below != null) {
          out.drawForm(below.form());
        }
        face.drawing().accept(new Canvas(out, typeface, face.height(), below, preview));
      }
      drawn.add(new Drawn(face, form));
    }
    return drawn;
  }

  private Optional<Artwork> artwork(String face) throws IOException {
    Optional<Artwork> known = artwork.get(face);
    if (known == null) {
      Optional<Bytes> pdf = storedArtwork.apply(face);
      known = pdf.isEmpty() ? Optional.empty() : Optional.of(Artwork.copy(pdf.get(), document));
      artwork.put(face, known);
    }
    return known;
  }

  private void impose(Sheet sheet, List<List<Drawn>> cards, int side) throws IOException {
    try (PDPageContentStream out = page(Face.A4_WIDTH, Face.A4_HEIGHT)) {
      for (int i = 0; i < cards.size(); i++) {
        if (side < cards.get(i).size()) {
          Box place = sheet.place(i, side == 1);
          out.saveGraphicsState();
          out.transform(
              Matrix.getTranslateInstance(
                  Canvas.points(place.x()),
                  Canvas.points(Face.A4_HEIGHT - place.y() - place.height())));
          out.drawForm(cards.get(i).get(side).form());
          out.restoreGraphicsState();
        }
      }
      sheet.drawCropMarks(new Canvas(out, typeface, Face.A4_HEIGHT, null, false));
    }
  }

  private PDPageContentStream page(double width, double height) throws IOException {
    PDPage page = new PDPage(size(width, height));
    document.addPage(page);
    return new PDPageContentStream(document, page);
  }

  private Bytes save() throws IOException {
    // "Fit to page" would change the size of the code, which the law fixes.
    PDViewerPreferences preferences = new PDViewerPreferences();
    preferences.setPrintScaling(PDViewerPreferences.PRINT_SCALING.None);
    document.getDocumentCatalog().setViewerPreferences(preferences);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    document.save(out);
    return Bytes.of(out.toByteArray());
  }

  static PDRectangle size(double width, double height) {
    return new PDRectangle(Canvas.points(width), Canvas.points(height));
  }
}
