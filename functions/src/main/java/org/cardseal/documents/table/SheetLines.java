package org.cardseal.documents.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.cardseal.platform.input.Coded;
import org.jspecify.annotations.Nullable;

/** The lines of a workbook's current sheet that are not blank, within limits for the whole book. */
final class SheetLines implements Iterator<Line> {
  /** A sheet's height. It also counts the rows that are filled only in unused columns. */
  private static final int MAX_FILLED_ROWS = 1 << 20;

  /**
   * Three times the largest CSV file. Shared strings and repeated cells let a small workbook stand
   * for any amount of text. A cell counts as one character more than it has, as in CSV.
   */
  private static final long MAX_CHARACTERS = 100_000_000;

  private final Sheets sheets;
  private @Nullable SheetRow row;
  private int given;
  private long filledRows;
  private long characters;
  private int hiddenRows;

  SheetLines(Sheets sheets) throws IOException {
    this.sheets = sheets;
    sheets.rewind();
  }

  /** Goes to the next sheet. Null after the last. */
  Sheets.@Nullable Sheet nextSheet() throws IOException {
    row = null;
    return sheets.nextSheet();
  }

  /** How many of the lines so far were hidden. */
  int hiddenRows() {
    return hiddenRows;
  }

  @Override
  public boolean hasNext() {
    if (row == null || given == row.repeats) {
      try {
        row = nextFilledRow();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      given = 0;
    }
    return row != null;
  }

  @Override
  public Line next() {
    if (!hasNext() || row == null) {
      throw new NoSuchElementException();
    }
    hiddenRows += row.hidden ? 1 : 0;
    return new Line(Math.addExact(row.number, given++), row.cells);
  }

  private @Nullable SheetRow nextFilledRow() throws IOException {
    for (SheetRow next = sheets.nextRow(); next != null; next = sheets.nextRow()) {
      boolean blank = new Line(next.number, next.cells).isBlank();
      if (blank) {
        characters += next.cells.size();
      } else {
        filledRows += next.repeats;
        characters +=
            next.repeats * next.cells.stream().mapToLong(cell -> 1L + cell.text().length()).sum();
      }
      if (filledRows > MAX_FILLED_ROWS || characters > MAX_CHARACTERS) {
        throw new TableException(
            Coded.of(
                "table-too-much-text",
                "The workbook has more than {} filled rows or {} million characters. Split it.",
                MAX_FILLED_ROWS,
                MAX_CHARACTERS / 1_000_000));
      } else if (!blank) {
        return next;
      }
    }
    return null;
  }
}
