package org.cardseal.documents.pdf;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.util.Matrix;
import org.cardseal.documents.qr.QrSymbol;
import org.cardseal.platform.input.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * A face being drawn. Lengths are millimetres from its top left corner, and colours are 0xRRGGBB.
 * Text is never cut and no letter is replaced: what cannot be printed throws a {@link Refusal}.
 */
public final class Canvas {
  static final double POINTS_A_MILLIMETRE = 72 / 25.4;

  /** The smallest type that Directive 2003/127/EC allows on a card. */
  private static final double LEAST_POINTS = 6;

  /** Bold is the regular letter with an outline of this share of its size. */
  private static final double BOLD_OUTLINE = 0.035;

  /** Places a Bezier curve's handles so that it is a quarter of a circle. */
  private static final double ARC = 0.5523;

  private static final int WHITE = 0xffffff;

  private interface Operations {
    void run() throws IOException;
  }

  private final PDPageContentStream out;
  private final Typeface typeface;
  private final double height;
  private final @Nullable Artwork artwork;
  private final boolean preview;

  Canvas(
      PDPageContentStream out,
      Typeface typeface,
      double height,
      @Nullable Artwork artwork,
      boolean preview) {
    this.out = out;
    this.typeface = typeface;
    this.height = height;
    this.artwork = artwork;
    this.preview = preview;
  }

  /** Whether the authority's own design lies below, so that only the values are to be drawn. */
  public boolean hasArtwork() {
    return artwork != null;
  }

  public double width(Type type, String text) {
    return typeface.width(type, text);
  }

  /** One line, from {@code x}, standing on {@code baseline}. */
  public void text(double x, double baseline, Type type, String text) {
    if (width(type, text) == 0) {
      return;
    }
    draw(
        type.rgb(),
        () -> {
          out.setLineWidth((float) (type.points() * BOLD_OUTLINE));
          out.setLineJoinStyle(1);
          out.beginText();
          out.setRenderingMode(type.isBold() ? RenderingMode.FILL_STROKE : RenderingMode.FILL);
          out.setFont(typeface.font(), (float) type.points());
          out.newLineAtOffset(points(x), up(baseline));
          out.showText(text);
          out.endText();
        });
  }

  public void centred(double centre, double baseline, Type type, String text) {
    text(centre - width(type, text) / 2, baseline, type, text);
  }

  /** The lines into which {@link #paragraph} would break {@code text}. */
  public List<String> lines(Type type, String text, double width) {
    return typeface.wrap(type, text, width);
  }

  /** Wrapped text below {@code top}. Returns where it ends. */
  public double paragraph(double x, double top, double width, Type type, String text) {
    double y = top;
    for (String line : lines(type, text, width)) {
      text(x, y + 0.93 * type.millimetres(), type, line);
      y += type.leading();
    }
    return y;
  }

  /**
   * A value, wrapped and made as small as 6 points to fit {@code usual}, or else the form field
   * called {@code name} in the artwork.
   */
  public void value(String name, Box usual, Type type, String text) {
    Box box = artwork == null ? usual : artwork.places().getOrDefault(name, usual);
    for (double size = type.points(); size >= Math.min(LEAST_POINTS, type.points()); size -= 0.5) {
      Type tried = type.sized(size);
      if (lines(tried, text, box.width()).size() * tried.leading() <= box.height()) {
        paragraph(box.x(), box.y(), box.width(), tried, text);
        return;
      }
    }
    throw Refusal.conflict(
            "too-long-to-print", "this is too long for its place, even in type of 6 points.")
        .about(name);
  }

  public void fill(Box box, int rgb) {
    draw(
        rgb,
        () -> {
          rectangle(box);
          out.fill();
        });
  }

  /** Fills with an ink that is full up to the distance {@code from}, and gone at {@code to}. */
  public void fade(Box box, SpotColour ink, double from, double to) {
    draw(
        ink.rgb(),
        () -> {
          rectangle(box);
          out.clip();
          out.shadingFill(ink.fade(points(from), points(to)));
        });
  }

  /** Fills the shape with these corners, each an x and then a y. */
  public void polygon(int rgb, double... corners) {
    draw(
        rgb,
        () -> {
          out.moveTo(points(corners[0]), up(corners[1]));
          for (int i = 2; i < corners.length; i += 2) {
            out.lineTo(points(corners[i]), up(corners[i + 1]));
          }
          out.fill();
        });
  }

  public void outline(Box box, double thickness, int rgb) {
    stroke(thickness, rgb, () -> rectangle(box));
  }

  public void line(double x1, double y1, double x2, double y2, double thickness, int rgb) {
    stroke(
        thickness,
        rgb,
        () -> {
          out.moveTo(points(x1), up(y1));
          out.lineTo(points(x2), up(y2));
        });
  }

  /** A ring. One as thick as twice its radius is a disc. */
  public void circle(double x, double y, double radius, double thickness, int rgb) {
    float r = points(radius);
    float k = (float) (r * ARC);
    stroke(
        thickness,
        rgb,
        () -> {
          out.transform(Matrix.getTranslateInstance(points(x), up(y)));
          out.moveTo(r, 0);
          out.curveTo(r, k, k, r, 0, r);
          out.curveTo(-k, r, -r, k, -r, 0);
          out.curveTo(-r, -k, -k, -r, 0, -r);
          out.curveTo(k, -r, r, -k, r, 0);
          out.closePath();
        });
  }

  /** The symbol as vectors, at its own size, with the corner of its white quiet zone at x, y. */
  public void qr(QrSymbol symbol, double x, double y) {
    double size = symbol.millimetres();
    Box whole = new Box(x, y, size, size);
    fill(whole, WHITE);
    if (preview) {
      outline(whole, 0.3, symbol.ink().rgb());
      centred(x + size / 2, y + size / 2, Type.of(8).bold(), "QR code");
      centred(x + size / 2, y + size / 2 + 3.5, Type.of(7), "not sealed yet");
      return;
    }
    float module = points(size) / symbol.modules();
    draw(
        symbol.ink().rgb(),
        () -> {
          out.transform(new Matrix(module, 0, 0, -module, points(x), up(y)));
          // One path, filled once, shows no seams between its rows.
          for (QrSymbol.Run run : symbol.runs()) {
            out.addRect(run.x(), run.y(), run.length(), 1);
          }
          out.fill();
        });
  }

  static float points(double millimetres) {
    return (float) (millimetres * POINTS_A_MILLIMETRE);
  }

  private float up(double y) {
    return points(height - y);
  }

  private void rectangle(Box box) throws IOException {
    out.addRect(
        points(box.x()), up(box.y() + box.height()), points(box.width()), points(box.height()));
  }

  private void stroke(double thickness, int rgb, Operations path) {
    draw(
        rgb,
        () -> {
          out.setLineWidth(points(thickness));
          path.run();
          out.stroke();
        });
  }

  private void draw(int rgb, Operations operations) {
    float red = (rgb >> 16 & 0xff) / 255f;
    float green = (rgb >> 8 & 0xff) / 255f;
    float blue = (rgb & 0xff) / 255f;
    try {
      out.saveGraphicsState();
      out.setNonStrokingColor(red, green, blue);
      out.setStrokingColor(red, green, blue);
      operations.run();
      out.restoreGraphicsState();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
