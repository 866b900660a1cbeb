package org.cardseal.types.vehicle;

import java.util.ArrayList;
import java.util.List;
import org.cardseal.documents.pdf.Box;
import org.cardseal.documents.pdf.Canvas;
import org.cardseal.documents.pdf.Type;

/** Text that runs down an area, in which short values share a line. It is drawn later. */
final class Flow {
  /** Clear of the widest code, C.1.1, in type of 6 points. */
  private static final double CODE_WIDTH = 6.2;

  private static final double GAP = 1;

  private record Line(double x, double baseline, Type type, String text) {}

  private final Box area;
  private final int columns;
  private final List<Line> lines = new ArrayList<>();

  /** Where the lowest line ends. */
  private double bottom;

  /** The first free column of that line. */
  private int column;

  Flow(Box area, int columns) {
    this.area = area;
    this.columns = columns;
    bottom = area.y();
    column = columns;
  }

  boolean fits() {
    return bottom <= area.y() + area.height();
  }

  double bottom() {
    return bottom;
  }

  void space(double millimetres) {
    bottom += millimetres;
    column = columns;
  }

  /** Adds lines of their own, unless the text is empty. */
  void paragraph(Type type, String text) {
    if (!text.isEmpty()) {
      wrap(0, type, text);
    }
  }

  /** Adds a value after its code. */
  void entry(String code, Type type, String value) {
    Type codeType = Type.of(CardFaces.LEAST_POINTS).bold();
    double cell = area.width() / columns;
    int span = (int) Math.ceil((CODE_WIDTH + type.width(value) + GAP) / cell);
    if (column + span > columns) {
      lines.add(new Line(area.x(), baseline(bottom + type.leading(), type), codeType, code));
      wrap(CODE_WIDTH, type, value);
      column = span;
    } else {
      double x = area.x() + column * cell;
      lines.add(new Line(x, baseline(bottom, type), codeType, code));
      lines.add(new Line(x + CODE_WIDTH, baseline(bottom, type), type, value));
      column += span;
    }
  }

  void draw(Canvas canvas) {
    lines.forEach(line -> canvas.text(line.x(), line.baseline(), line.type(), line.text()));
  }

  private void wrap(double indent, Type type, String text) {
    for (String line : type.lines(text, area.width() - indent)) {
      bottom += type.leading();
      lines.add(new Line(area.x() + indent, baseline(bottom, type), type, line));
    }
    column = columns;
  }

  private static double baseline(double bottom, Type type) {
    return bottom - 0.22 * type.leading();
  }
}
