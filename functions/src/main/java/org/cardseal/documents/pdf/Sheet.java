package org.cardseal.documents.pdf;

import java.util.List;

/**
 * Cards edge to edge in the middle of a page, so that one cut serves two of them.
 *
 * @param gap between the cards and their crop marks
 */
record Sheet(
    int columns,
    int rows,
    double width,
    double height,
    double pageWidth,
    double pageHeight,
    double gap) {
  /** Holds a crop mark, clear of the edge that office printers leave blank. */
  private static final double MARGIN = 12;

  private static final double MARK_GAP = 2;
  private static final double MARK_LENGTH = 5;
  private static final double MARK_THICKNESS = 0.1;

  /** As many as fit on A4. */
  static Sheet of(Face face) {
    return new Sheet(
        (int) ((Face.A4_WIDTH - 2 * MARGIN) / face.width()),
        (int) ((Face.A4_HEIGHT - 2 * MARGIN) / face.height()),
        face.width(),
        face.height(),
        Face.A4_WIDTH,
        Face.A4_HEIGHT,
        MARK_GAP);
  }

  /** One card on a page of its own size, which has no room for marks. */
  static Sheet bare(Face face) {
    return new Sheet(1, 1, face.width(), face.height(), face.width(), face.height(), 0);
  }

  /** One card, with room for its bleed and for marks beyond that. */
  static Sheet forPress(Face face) {
    Box page = face.box().grown(Face.BLEED + MARK_LENGTH);
    return new Sheet(1, 1, face.width(), face.height(), page.width(), page.height(), Face.BLEED);
  }

  int places() {
    return columns * rows;
  }

  /** Where a card lies. On the back of the sheet the columns run the other way. */
  Box place(int index, boolean back) {
    int column = back ? columns - 1 - index % columns : index % columns;
    int row = index / columns;
    return new Box(x(column), y(row), width, height);
  }

  Box page() {
    return new Box(0, 0, pageWidth, pageHeight);
  }

  void drawCropMarks(Canvas canvas) {
    for (double y : List.of(y(0) - gap - MARK_LENGTH, y(rows) + gap)) {
      for (int column = 0; column <= columns; column++) {
        canvas.line(x(column), y, x(column), y + MARK_LENGTH, MARK_THICKNESS, 0);
      }
    }
    for (double x : List.of(x(0) - gap - MARK_LENGTH, x(columns) + gap)) {
      for (int row = 0; row <= rows; row++) {
        canvas.line(x, y(row), x + MARK_LENGTH, y(row), MARK_THICKNESS, 0);
      }
    }
  }

  private double x(int column) {
    return (pageWidth - columns * width) / 2 + column * width;
  }

  private double y(int row) {
    return (pageHeight - rows * height) / 2 + row * height;
  }
}
