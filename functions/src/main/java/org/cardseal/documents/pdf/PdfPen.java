package org.cardseal.documents.pdf;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.graphics.color.PDColor;
import org.apache.pdfbox.pdmodel.graphics.color.PDColorSpace;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAppearanceStream;
import org.apache.pdfbox.util.Matrix;
import org.cardseal.bytes.Bytes;
import org.cardseal.documents.qr.QrSymbol;
import org.jspecify.annotations.Nullable;

/** A pen that writes a PDF's content stream. */
final class PdfPen implements Pen {
  /** Bold is the regular letter with an outline of this share of its size. */
  private static final double BOLD_OUTLINE = 0.035;

  private static final float WATERMARK_OPACITY = 0.4f;

  private interface Operations {
    void run() throws IOException;
  }

  private final PDPageContentStream out;
  private final Assets assets;
  private final Box face;
  private final Tags.@Nullable Page tags;
  private boolean inTag;

  PdfPen(PDPageContentStream out, Assets assets, Box face, Tags.@Nullable Page tags) {
    this.out = out;
    this.assets = assets;
    this.face = face;
    this.tags = tags;
  }

  @Override
  public void fill(Shape shape, int rgb) {
    draw(
        () -> {
          out.setNonStrokingColor(assets.inks.of(rgb));
          trace(shape);
          out.fill();
        });
  }

  @Override
  public void stroke(Shape shape, double thickness, int rgb, boolean round) {
    draw(
        () -> {
          out.setStrokingColor(assets.inks.of(rgb));
          out.setLineWidth(Canvas.points(thickness));
          out.setLineCapStyle(round ? 1 : 0);
          out.setLineJoinStyle(round ? 1 : 0);
          trace(shape);
          out.stroke();
        });
  }

  @Override
  public void spot(Shape shape, SpotColour ink) {
    draw(
        () -> {
          PDExtendedGraphicsState overprint = new PDExtendedGraphicsState();
          overprint.setNonStrokingOverprintControl(true);
          out.setGraphicsStateParameters(overprint);
          PDColorSpace space = PDColorSpace.create(ink.separation(assets.inks));
          out.setNonStrokingColor(new PDColor(new float[] {1}, space));
          trace(shape);
          out.fill();
        });
  }

  @Override
  public void fade(Box box, SpotColour ink, double from, double to) {
    draw(
        () -> {
          trace(box.shape());
          out.clip();
          out.shadingFill(ink.fade(Canvas.points(from), Canvas.points(to), assets.inks));
        });
  }

  @Override
  public void text(double x, double baseline, Type type, TextLine line) {
    draw(() -> write(Matrix.getTranslateInstance(Canvas.points(x), up(baseline)), type, line));
  }

  @Override
  public void watermark(double x, double y, double radians, Type type, TextLine line) {
    draw(
        () -> {
          PDExtendedGraphicsState faint = new PDExtendedGraphicsState();
          faint.setNonStrokingAlphaConstant(WATERMARK_OPACITY);
          out.setGraphicsStateParameters(faint);
          Matrix place = Matrix.getRotateInstance(radians, Canvas.points(x), up(y));
          float size = (float) type.points();
          // Half the height of a capital is about a third of the size.
          place.translate(-size * line.thousandths() / 2000, -size / 3);
          write(place, type, line);
        });
  }

  @Override
  public void photo(Box box, Bytes jpeg) {
    draw(
        () -> {
          PDImageXObject photo = assets.photo(jpeg);
          double scale = Math.min(box.width() / photo.getWidth(), box.height() / photo.getHeight());
          double width = scale * photo.getWidth();
          double height = scale * photo.getHeight();
          out.drawImage(
              photo,
              Canvas.points(box.x() + (box.width() - width) / 2),
              up(box.y() + (box.height() + height) / 2),
              Canvas.points(width),
              Canvas.points(height));
        });
  }

  @Override
  public void modules(QrSymbol symbol, double x, double y) {
    float module = Canvas.points(symbol.millimetres()) / symbol.modules();
    draw(
        () -> {
          out.setNonStrokingColor(assets.inks.of(symbol.ink().rgb()));
          out.transform(new Matrix(module, 0, 0, -module, Canvas.points(x), up(y)));
          // One path, filled once, shows no seams between its rows.
          for (QrSymbol.Run run : symbol.runs()) {
            out.addRect(run.x(), run.y(), run.length(), 1);
          }
          out.fill();
        });
  }

  @Override
  public void shared(String key, Consumer<Pen> drawing) {
    draw(() -> out.drawForm(assets.form(key, () -> formOf(drawing))));
  }

  @Override
  public void tagged(String role, String text, Runnable drawing) {
    if (tags == null) {
      drawing.run();
      return;
    }
    try {
      out.beginMarkedContent(COSName.getPDFName(role), tags.add(role, text));
      inTag = true;
      drawing.run();
      inTag = false;
      out.endMarkedContent();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private PDFormXObject formOf(Consumer<Pen> drawing) throws IOException {
    // Of PDFBox's kinds of form, only this one has a content stream that subsets fonts.
    PDAppearanceStream form = new PDAppearanceStream(assets.document);
    form.setResources(new PDResources());
    form.setBBox(Canvas.rectangle(face.grown(Face.BLEED)));
    try (OutputStream stream = form.getStream().createOutputStream(COSName.FLATE_DECODE);
        PDPageContentStream content =
            new PDPageContentStream(assets.document, form, new BufferedOutputStream(stream))) {
      drawing.accept(new PdfPen(content, assets, face, null));
    }
    return form;
  }

  private void write(Matrix place, Type type, TextLine line) throws IOException {
    PDColor colour = assets.inks.of(type.rgb());
    out.setNonStrokingColor(colour);
    if (type.isBold()) {
      out.setStrokingColor(colour);
      out.setLineWidth((float) (type.points() * BOLD_OUTLINE));
      out.setLineJoinStyle(1);
    }
    out.beginText();
    out.setRenderingMode(type.isBold() ? RenderingMode.FILL_STROKE : RenderingMode.FILL);
    out.setTextMatrix(place);
    for (TextLine.Run run : line.runs()) {
      out.setFont(assets.font(run.typeface()), (float) type.points());
      out.showText(run.letters());
    }
    out.endText();
  }

  private void trace(Shape shape) throws IOException {
    double scale = Canvas.POINTS_A_MILLIMETRE;
    AffineTransform upright = new AffineTransform(scale, 0, 0, -scale, 0, up(0));
    float[] at = new float[6];
    for (PathIterator path = shape.getPathIterator(upright); !path.isDone(); path.next()) {
      switch (path.currentSegment(at)) {
        case PathIterator.SEG_MOVETO -> out.moveTo(at[0], at[1]);
        case PathIterator.SEG_LINETO -> out.lineTo(at[0], at[1]);
        case PathIterator.SEG_CUBICTO -> out.curveTo(at[0], at[1], at[2], at[3], at[4], at[5]);
        case PathIterator.SEG_CLOSE -> out.closePath();
        default -> throw new IllegalArgumentException("A PDF has no quadratic curves.");
      }
    }
  }

  private float up(double y) {
    return Canvas.points(face.height() - y);
  }

  /** On a tagged page, whatever has no tag is marked as decoration. */
  private void draw(Operations operations) {
    boolean decoration = tags != null && !inTag;
    try {
      if (decoration) {
        out.beginMarkedContent(COSName.ARTIFACT);
      }
      out.saveGraphicsState();
      operations.run();
      out.restoreGraphicsState();
      if (decoration) {
        out.endMarkedContent();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
