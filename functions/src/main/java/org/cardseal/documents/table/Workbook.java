package org.cardseal.documents.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import org.cardseal.bytes.Bytes;
import org.cardseal.documents.table.Sheets.Sheet;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Refusal;
import org.jspecify.annotations.Nullable;

/** Finds the table in a workbook of any format: on the one visible sheet that has the headers. */
final class Workbook {
  /** Far more than an office keeps in one file. Each is searched for headers. */
  private static final int MAX_SHEETS = 1000;

  private static final Bytes ZIP = Bytes.utf8("PK\3\4");
  private static final Bytes COMPOUND_FILE = Bytes.of(HexFormat.of().parseHex("d0cf11e0"));

  private final Sheets sheets;
  private final Headers headers;

  private Workbook(Sheets sheets, Headers headers) {
    this.sheets = sheets;
    this.headers = headers;
  }

  static boolean recognises(Bytes file) {
    return file.startsWith(ZIP) || file.startsWith(COMPOUND_FILE);
  }

  static Extract read(Bytes file, Headers headers, @Nullable String sheetName) {
    try {
      Workbook book = new Workbook(open(file), headers);
      return book.extract(sheetName == null ? book.choose() : sheetName);
    } catch (TableException refusal) {
      throw refusal;
    } catch (IOException | RuntimeException damaged) {
      // The cause is dropped, as a parser's message may quote a cell.
      throw new TableException(
          Coded.of(
              "table-damaged", "The workbook is damaged. Open it, and save it again as .xlsx."));
    }
  }

  /** Everything is in memory, so nothing needs closing. */
  private static Sheets open(Bytes file) throws IOException {
    if (file.startsWith(COMPOUND_FILE)) {
      return new XlsSheets(file);
    }
    ZipParts parts = new ZipParts(file);
    return OdsSheets.recognises(parts) ? new OdsSheets(parts) : new XlsxSheets(parts);
  }

  /** The name of the sheet that has the headers. */
  private String choose() throws IOException {
    List<Sheet> complete = new ArrayList<>();
    List<Sheet> hiddenButComplete = new ArrayList<>();
    TableException whyNone =
        new TableException(
            Coded.of(
                "table-no-visible-sheet",
                "The workbook has no visible sheet with anything on it."));
    long best = 0;
    int count = 0;
    SheetLines lines = new SheetLines(sheets);
    for (Sheet sheet = lines.nextSheet(); sheet != null; sheet = lines.nextSheet()) {
      requireFewSheets(++count);
      Grid grid = new Grid(lines, headers);
      // Where no header is known, the widest sheet is likelier to be the table than a cover is.
      long likeness = (long) grid.score() * (SheetRow.MAX_COLUMNS + 1) + grid.width();
      if (grid.isComplete()) {
        (sheet.hidden() ? hiddenButComplete : complete).add(sheet);
      } else if (!sheet.hidden() && likeness > best) {
        best = likeness;
        whyNone = noHeader(sheet, grid);
      }
    }
    if (complete.size() > 1) {
      throw which(
          Coded.of(
              "table-several-sheets", "Several sheets of the workbook have the right headers."),
          complete);
    } else if (complete.size() == 1) {
      return complete.get(0).name();
    } else if (hiddenButComplete.isEmpty()) {
      throw whyNone;
    }
    String names =
        hiddenButComplete.stream()
            .map(sheet -> Refusal.quote(sheet.name()))
            .collect(Collectors.joining(", "));
    throw which(
        Coded.of(
            "table-sheets-hidden",
            "{} The right headers are hidden, on {}.",
            whyNone.coded(),
            names),
        hiddenButComplete);
  }

  private Extract extract(String name) throws IOException {
    List<Sheet> others = new ArrayList<>();
    SheetLines lines = new SheetLines(sheets);
    for (Sheet sheet = lines.nextSheet(); sheet != null; sheet = lines.nextSheet()) {
      if (sheet.name().equals(name)) {
        return extract(sheet, lines);
      }
      others.add(sheet);
      requireFewSheets(others.size());
    }
    others.removeIf(Sheet::hidden);
    throw which(
        Coded.of("table-no-such-sheet", "The workbook has no sheet {}.", Refusal.quote(name)),
        others);
  }

  private Extract extract(Sheet sheet, SheetLines lines) {
    Grid grid = new Grid(lines, headers);
    if (!grid.isComplete()) {
      throw noHeader(sheet, grid);
    }
    Extract extract = grid.extract(false);
    extract.notes.add(0, Coded.of("table-sheet-read", "The sheet {} was read.", title(sheet)));
    if (lines.hiddenRows() > 0) {
      extract.notes.add(
          Coded.of(
              "table-rows-hidden",
              "Rows that are hidden or filtered out are included: {}.",
              lines.hiddenRows()));
    }
    return extract;
  }

  private static void requireFewSheets(int count) {
    if (count > MAX_SHEETS) {
      throw new TableException(
          Coded.of(
              "table-too-many-sheets",
              "The workbook has more than {} sheets. Split it.",
              MAX_SHEETS));
    }
  }

  private static TableException noHeader(Sheet sheet, Grid grid) {
    if (grid.width() == 0) {
      return new TableException(
          Coded.of("table-sheet-empty", "The sheet {} is empty.", title(sheet)));
    }
    TableException cause = grid.noHeader();
    return new TableException(
        Coded.of("table-sheet-refused", "The sheet {} was read. {}", title(sheet), cause.coded()),
        cause.headings());
  }

  private static TableException which(Coded cause, List<Sheet> choices) {
    return new TableException(
        cause,
        choices.isEmpty() ? null : Setting.SHEET,
        choices.stream()
            .map(
                sheet ->
                    new TableException.Answer(
                        sheet.name(), Coded.of("answer-sheet", "The sheet {}", title(sheet))))
            .toList());
  }

  private static String title(Sheet sheet) {
    return Refusal.quote(sheet.name());
  }
}
