package org.cardseal.documents.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The sheets of an XLSX workbook, usual or Strict (ECMA-376 part 1, 18.2 and 18.3). */
final class XlsxSheets implements Sheets {
  private static final int SHEET_DATA_DEPTH = 2;
  private static final int LETTERS = 26;

  private record Stored(Sheet sheet, String part) {}

  private final ZipParts parts;
  private final List<Stored> sheets = new ArrayList<>();
  private final XlsxCells cells;
  private int next;
  private @Nullable Xml rows;
  private int rowNumber;

  XlsxSheets(ZipParts parts) throws IOException {
    this.parts = parts;
    String main = new XlsxLinks(parts, "").part("officeDocument").orElse("xl/workbook.xml");
    if (!parts.has(main)) {
      throw WrongFile.noWorkbook(WrongFile.ZIP);
    } else if (main.endsWith(".bin")) {
      throw WrongFile.unreadFormat(WrongFile.XLSB);
    }
    XlsxLinks links = new XlsxLinks(parts, main);
    boolean from1904 = false;
    try (Xml xml = parts.load(main)) {
      requireWorkbook(xml.name());
      while (xml.nextChild(1)) {
        if (xml.is("workbookPr")) {
          from1904 = xml.flag("date1904");
        } else if (xml.is("sheets")) {
          listSheets(xml, links);
        }
      }
    }
    cells = new XlsxCells(parts, links, from1904);
  }

  @Override
  public void rewind() {
    next = 0;
  }

  @Override
  public @Nullable Sheet nextSheet() throws IOException {
    closeSheet();
    if (next == sheets.size()) {
      return null;
    }
    Stored stored = sheets.get(next++);
    rowNumber = 0;
    rows = parts.stream(stored.part());
    if (!rows.nextChild(1, "sheetData")) {
      closeSheet();
    }
    return stored.sheet();
  }

  /** A row or a cell that does not give its place comes after the one before it. */
  @Override
  public @Nullable SheetRow nextRow() throws IOException {
    Xml xml = rows;
    if (xml == null || !xml.nextChild(SHEET_DATA_DEPTH, "row")) {
      return null;
    }
    int stated = xml.number("r", 0);
    boolean hidden = xml.flag("hidden");
    SheetRow row = null;
    int column = -1;
    while (xml.nextChild(SHEET_DATA_DEPTH + 1, "c")) {
      String place = xml.attribute("r");
      if (row == null) {
        row = startRow(stated > 0 ? stated : rowOf(place), hidden);
      }
      column = place.isEmpty() ? column + 1 : columnOf(place);
      row.put(column, cells.read(xml));
    }
    return row == null ? startRow(stated, hidden) : row;
  }

  private SheetRow startRow(int stated, boolean hidden) {
    rowNumber = stated > 0 ? stated : rowNumber + 1;
    return new SheetRow(rowNumber, 1, hidden);
  }

  private void listSheets(Xml xml, XlsxLinks links) throws IOException {
    Set<String> seen = new HashSet<>();
    for (int depth = xml.depth(); xml.nextChild(depth, "sheet"); ) {
      if (xml.has("state", "veryHidden") && xml.attribute("id").isEmpty()) {
        continue; // Excel lists an old macro module so.
      }
      XlsxLinks.Link link = links.withId(xml.attribute("id"));
      if (!seen.add(link.part())) {
        // One large part would be read once for each of them.
        throw new IOException("Two sheets share a part.");
      } else if (link.type().equals("worksheet")) {
        boolean hidden = xml.has("state", "hidden") || xml.has("state", "veryHidden");
        Sheet sheet = new Sheet(XlsxCells.unescape(xml.attribute("name")), hidden);
        sheets.add(new Stored(sheet, link.part()));
      }
    }
  }

  private void closeSheet() throws IOException {
    if (rows != null) {
      rows.close();
      rows = null;
    }
  }

  private static void requireWorkbook(String root) {
    if (!root.equals("workbook")) {
      throw WrongFile.noWorkbook(
          switch (root) {
            case "document" -> WrongFile.WORD;
            case "presentation" -> WrongFile.PRESENTATION;
            default -> WrongFile.OTHER_OFFICE;
          });
    }
  }

  /** 27 for AB14. */
  private static int columnOf(String place) {
    int column = 0;
    for (int i = 0; i < place.length(); i++) {
      char letter = Character.toUpperCase(place.charAt(i));
      if (letter >= 'A' && letter <= 'Z') {
        column = Math.multiplyExact(column, LETTERS) + letter - 'A' + 1;
      }
    }
    return column - 1;
  }

  /** 14 for AB14, and 0 if there is no number. */
  private static int rowOf(String place) {
    String digits = place.replaceAll("[^0-9]", "");
    return digits.isEmpty() ? 0 : Integer.parseInt(digits);
  }
}
