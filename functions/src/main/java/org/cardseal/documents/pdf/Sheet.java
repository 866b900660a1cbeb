package org.cardseal.documents.pdf;

import java.util.List;

/** Cards edge to edge in the middle of an A4 page, so that one cut serves two of them. */
record Sheet(int columns, int rows, double width, double height) {
  /** Holds a crop mark, clear of the edge that office printers leave blank. */
  private static final double MARGIN = 12;

  private static final double MARK_GAP = 2;
  private static final double MARK_LENGTH = 5;
  private static final double MARK_THICKNESS = 0.1;

  static Sheet of(Face face) {
    return new Sheet(
        (int) ((Face.A4_WIDTH - 2 * MARGIN) / face.width()),
        (int) ((Face.A4_HEIGHT - 2 * MARGIN) / face.height()),
        face.width(),
        face.height());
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

  void drawCropMarks(Canvas canvas) {
    for (double y : List.of(y(0) - MARK_GAP - MARK_LENGTH, y(rows) + MARK_GAP)) {
      for (int column = 0; column <= columns; column++) {
        canvas.line(x(column), y, x(column), y + MARK_LENGTH, MARK_THICKNESS, 0);
      }
    }
    for (double x : List.of(x(0) - MARK_GAP - MARK_LENGTH, x(columns) + MARK_GAP)) {
      for (int row = 0; row <= rows; row++) {
        canvas.line(x, y(row), x + MARK_LENGTH, y(row), MARK_THICKNESS, 0);
      }
    }
  }

  private double x(int column) {
    return (Face.A4_WIDTH - columns * width) / 2 + column * width;
  }

  private double y(int row) {
    return (Face.A4_HEIGHT - rows * height) / 2 + row * height;
  }
}
