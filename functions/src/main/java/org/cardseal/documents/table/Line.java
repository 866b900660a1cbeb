package org.cardseal.documents.table;

import java.util.List;

/** A row of a sheet or of delimited text, numbered as a spreadsheet would number it. */
record Line(int number, List<Cell> cells) {
  Cell cell(int index) {
    return index < cells.size() ? cells.get(index) : Cell.EMPTY;
  }

  /** Formulas are often copied far below the last card. */
  boolean isBlank() {
    return cells.stream().allMatch(cell -> cell.isEmpty() || cell.equals(Cell.NO_RESULT));
  }

  long filled() {
    return cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  boolean isBlankFrom(int index) {
    return cells.stream().skip(index).allMatch(Cell::isEmpty);
  }
}
