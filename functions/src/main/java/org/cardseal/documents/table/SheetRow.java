package org.cardseal.documents.table;

import java.util.ArrayList;
import java.util.List;

/** A row of a sheet while its cells are gathered. OpenDocument lets one stand for many alike. */
final class SheetRow {
  /** A stray cell in a sheet's last column would otherwise make each row 16,384 cells long. */
  static final int MAX_COLUMNS = 1024;

  final int number;
  final int repeats;
  final boolean hidden;
  final List<Cell> cells = new ArrayList<>();

  SheetRow(int number, int repeats, boolean hidden) {
    this.number = number;
    this.repeats = repeats;
    this.hidden = hidden;
  }

  /** Sets a cell. The first column is 0. */
  void put(int column, Cell cell) {
    if (column < cells.size() || (column < MAX_COLUMNS && !cell.isEmpty())) {
      while (cells.size() <= column) {
        cells.add(Cell.EMPTY);
      }
      cells.set(column, cell);
    }
  }
}
