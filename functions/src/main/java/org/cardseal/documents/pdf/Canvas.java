package org.cardseal.documents.pdf;

import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.cardseal.documents.qr.QrSymbol;
import org.cardseal.platform.input.Refusal;

/**
 * A face being drawn. Lengths are millimetres from its top left corner, and colours are 0xRRGGBB.
 * Text is never cut and no letter is replaced: what cannot be printed is a fault of the {@link
 * Proof}, and a face is drawn only once its proof has none.
 */
public final class Canvas {
  static final double POINTS_A_MILLIMETRE = 72 / 25.4;

  /** The smallest type that Directive 2003/127/EC allows on a card, and our least for any value. */
  public static final int LEAST_POINTS = 6;

  private static final int WATERMARK_RED = 0xd4351c;

  /** What a face is drawn for. */
  enum Purpose {
    PRINT,
    /** A box stands for the code. */
    PREVIEW,
    /** The design alone, as the start of an authority's own. */
    STARTER
  }

  private final Pen pen;
  private final Face face;
  private final Purpose purpose;
  private final boolean hasArtwork;
  private final Proof proof;

  Canvas(Pen pen, Face face, Purpose purpose, boolean hasArtwork, Proof proof) {
    this.pen = pen;
    this.face = face;
    this.purpose = purpose;
    this.hasArtwork = hasArtwork;
    this.proof = proof;
  }

  /** Whether the authority's own design lies below, so that only the values are to be drawn. */
  public boolean hasArtwork() {
    return hasArtwork;
  }

  /** Whether this is a starter for artwork, which leaves out what only some cards have. */
  public boolean isStarter() {
    return purpose == Purpose.STARTER;
  }

  /** Draws what is the same on each card that has this face and {@code key}, once for a PDF. */
  public void shared(String key, Consumer<Canvas> drawing) {
    pen.shared(
        face.name() + " " + key,
        other -> drawing.accept(new Canvas(other, face, purpose, hasArtwork, proof)));
  }

  /** One line, from {@code x}, standing on {@code baseline}. */
  public void text(double x, double baseline, Type type, String text) {
    TextLine line = TextLine.of(text);
    if (line.thousandths() > 0) {
      pen.text(x, baseline, type, line);
    }
  }

  public void centred(double centre, double baseline, Type type, String text) {
    text(centre - type.width(text) / 2, baseline, type, text);
  }

  /** Wrapped text below {@code top}. Returns where it ends. */
  public double paragraph(double x, double top, double width, Type type, String text) {
    List<String> lines = type.lines(text, width);
    Box box = new Box(x, top, width, lines.size() * type.leading());
    set(Place.of(box, type), type, lines);
    return box.bottom();
  }

  /**
   * A paragraph of a tagged page.
   *
   * @param role a standard structure type, such as {@code H1} or {@code P}
   */
  public void tagged(String role, double x, double top, double width, Type type, String text) {
    pen.tagged(role, text, () -> paragraph(x, top, width, type, text));
  }

  /**
   * Paragraphs that are wrapped, and made as small as {@code least} points to fit their place.
   *
   * @param name what a fault is said to be about
   */
  public void fit(String name, Place place, double least, List<String> paragraphs) {
    try {
      fit(place, Math.min(least, place.type().points()), paragraphs);
    } catch (Refusal fault) {
      proof.fault(fault.about(name));
    }
  }

  /** The value of the field {@code name}, which may be empty. It is made as small as 6 points. */
  public void value(String name, Place place, String text) {
    proof.placed(face, name, place);
    if (!isStarter() && !text.isEmpty()) {
      fit(name, place, LEAST_POINTS, List.of(text));
    }
  }

  /** The holder's photograph, if there is one. It is never stretched or cut. */
  public void photo(Box box, PrintData data) {
    proof.placed(face, PrintData.PHOTO, Place.of(box, Type.of(LEAST_POINTS)).centred());
    if (!isStarter() && data.hasPhoto()) {
      pen.photo(box, data.photo());
    }
  }

  /** A word across the face, through which the rest can be read. */
  public void watermark(String word) {
    double points = Math.min(0.8 * face.width() / Type.of(1).width(word), face.height());
    pen.watermark(
        face.width() / 2,
        face.height() / 2,
        0.7 * Math.atan2(face.height(), face.width()),
        Type.of(points).coloured(WATERMARK_RED),
        TextLine.of(word));
  }

  public void fill(Box box, int rgb) {
    fill(box.shape(), rgb);
  }

  public void fill(Shape shape, int rgb) {
    pen.fill(shape, rgb);
  }

  /** Fills with an ink that gets a plate of its own. */
  public void fill(Shape shape, SpotColour ink) {
    pen.spot(shape, ink);
  }

  /** Fills with an ink that is full up to the distance {@code from}, and gone at {@code to}. */
  public void fade(Box box, SpotColour ink, double from, double to) {
    pen.fade(box, ink, from, to);
  }

  /** Follows a shape with a round pen. */
  public void stroke(Shape shape, double thickness, int rgb) {
    pen.stroke(shape, thickness, rgb, /* round= */ true);
  }

  public void outline(Box box, double thickness, int rgb) {
    pen.stroke(box.shape(), thickness, rgb, /* round= */ false);
  }

  public void line(double x1, double y1, double x2, double y2, double thickness, int rgb) {
    pen.stroke(new Line2D.Double(x1, y1, x2, y2), thickness, rgb, /* round= */ false);
  }

  public static Shape disc(double x, double y, double radius) {
    return new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
  }

  /** The symbol as vectors, at its own size, with the corner of its white quiet zone at x, y. */
  public void qr(QrSymbol symbol, double x, double y) {
    double size = symbol.millimetres();
    Box whole = new Box(x, y, size, size);
    proof.coded(face, whole);
    fill(whole, Inks.WHITE);
    if (purpose == Purpose.PRINT) {
      pen.modules(symbol, x, y);
    } else if (purpose == Purpose.PREVIEW) {
      outline(whole.grown(-0.15), 0.3, symbol.ink().rgb());
      // No words, as the clerk may read any language.
      centred(x + size / 2, y + size / 2 + 1.5, Type.of(12).bold(), "QR");
    }
  }

  static float points(double millimetres) {
    return (float) (millimetres * POINTS_A_MILLIMETRE);
  }

  /** A box in points. It suits one that lies as far from a page's foot as from its head. */
  static PDRectangle rectangle(Box box) {
    return new PDRectangle(
        points(box.x()), points(box.y()), points(box.width()), points(box.height()));
  }

  private void fit(Place place, double least, List<String> paragraphs) {
    Box box = place.box();
    for (double size = place.type().points(); ; size = Math.max(least, size - 0.5)) {
      Type tried = place.type().sized(size);
      List<String> lines = new ArrayList<>();
      paragraphs.forEach(text -> lines.addAll(tried.lines(text, box.width())));
      if (lines.size() * tried.leading() <= box.height()) {
        set(place, tried, lines);
        return;
      } else if (size <= least) {
        throw Refusal.conflict(
            "too-long-to-print", "this is too long for its place, even in the smallest type.");
      }
    }
  }

  private void set(Place place, Type type, List<String> lines) {
    Box box = place.box();
    double y = box.y() + place.down() * (box.height() - lines.size() * type.leading());
    for (String line : lines) {
      double x = box.x() + place.across() * (box.width() - type.width(line));
      text(x, y + 0.93 * type.millimetres(), type, line);
      y += type.leading();
    }
  }
}
