package org.cardseal.documents.pdf;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.input.Refusal;

/** One PDF of any number of credentials. They share one copy of each font and each design. */
public final class PrintRun {
  private static final int PREVIEW_PIXELS = 1000;

  /** A picture of one face. */
  public record Picture(String name, Bytes png) {}

  private final Artworks artwork;
  private final Trials trials;
  private final List<List<Face>> cards = new ArrayList<>();

  public PrintRun(Artworks artwork) {
    this.artwork = artwork;
    trials = Trials.whole(artwork);
  }

  /**
   * Adds a credential, whole or not at all.
   *
   * @throws Refusal if some of its text cannot be printed
   */
  public PrintRun add(List<Face> faces) {
    trials.of(faces).refuseIfAny();
    for (int i = 0; i < faces.size(); i += 2) {
      cards.add(faces.subList(i, Math.min(i + 2, faces.size())));
    }
    return this;
  }

  /** The PDF of what has been added, which must be something. */
  public Bytes write(Arrangement arrangement, Offset offset) {
    return write(arrangement, offset, Canvas.Purpose.PRINT);
  }

  /** A PNG of each face, on which a box stands for the code. */
  public List<Picture> preview() {
    List<Face> faces = cards.stream().flatMap(List::stream).toList();
    List<Picture> pictures = new ArrayList<>();
    Bytes pdf = write(Arrangement.PAGES, Offset.NONE, Canvas.Purpose.PREVIEW);
    try (PDDocument saved = Loader.loadPDF(pdf.toArray())) {
      PDFRenderer renderer = new PDFRenderer(saved);
      for (int i = 0; i < faces.size(); i++) {
        float scale = PREVIEW_PIXELS / saved.getPage(i).getMediaBox().getWidth();
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        ImageIO.write(renderer.renderImage(i, scale), "png", png);
        pictures.add(new Picture(faces.get(i).name(), Bytes.of(png.toByteArray())));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return pictures;
  }

  private Bytes write(Arrangement arrangement, Offset offset, Canvas.Purpose purpose) {
    try (Pages pages = new Pages(artwork, arrangement, offset, purpose)) {
      pages.add(cards);
      return pages.save();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
