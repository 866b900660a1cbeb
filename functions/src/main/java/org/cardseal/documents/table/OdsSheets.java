package org.cardseal.documents.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The sheets of an OpenDocument spreadsheet. Repeated rows and columns are counted, not copied. */
final class OdsSheets implements Sheets {
  private static final String CONTENT = "content.xml";
  private static final String STYLES = "styles.xml";
  private static final String MANIFEST = "META-INF/manifest.xml";

  /** The one part of a file that is encrypted as a whole. */
  private static final String ENCRYPTED = "encrypted-package";

  private static final int SPREADSHEET_DEPTH = 3;
  private static final int SHEET_DEPTH = 4;

  /** The elements that only wrap some of a sheet's rows or columns. */
  private static final Set<String> GROUPS =
      Set.of(
          "table-rows",
          "table-row-group",
          "table-header-rows",
          "table-columns",
          "table-column-group",
          "table-header-columns");

  private final ZipParts parts;
  private final OdsStyles styles = new OdsStyles();

  /** By column, the style of the cells that name none. */
  private final List<String> columnStyles = new ArrayList<>();

  private Xml xml;
  private int rowsAbove;

  OdsSheets(ZipParts parts) throws IOException {
    this.parts = parts;
    requireNoPassword(parts);
    if (parts.has(STYLES)) {
      try (Xml common = parts.load(STYLES)) {
        if (common.nextChild(1, "styles")) {
          styles.read(common);
        }
      }
    }
    xml = parts.stream(CONTENT);
  }

  static boolean recognises(ZipParts parts) {
    return parts.has(CONTENT) || parts.has(ENCRYPTED);
  }

  @Override
  public void rewind() throws IOException {
    xml.close();
    xml = parts.stream(CONTENT);
    while (xml.nextChild(1) && !xml.is("body")) {
      if (xml.is("automatic-styles")) {
        styles.read(xml);
      }
    }
    if (!xml.is("body") || !xml.nextChild(2)) {
      throw WrongFile.noWorkbook(WrongFile.ZIP);
    } else if (!xml.is("spreadsheet")) {
      throw WrongFile.noWorkbook(
          switch (xml.name()) {
            case "text" -> WrongFile.OPEN_TEXT;
            case "presentation" -> WrongFile.PRESENTATION;
            default -> WrongFile.OTHER_OPEN;
          });
    }
  }

  @Override
  public @Nullable Sheet nextSheet() throws IOException {
    columnStyles.clear();
    rowsAbove = 0;
    return xml.nextChild(SPREADSHEET_DEPTH, "table")
        ? new Sheet(xml.attribute("name"), styles.hides(xml.attribute("style-name")))
        : null;
  }

  @Override
  public @Nullable SheetRow nextRow() throws IOException {
    while (xml.nextDescendant(SHEET_DEPTH)) {
      if (xml.is("table-row")) {
        return readRow();
      } else if (xml.is("table-column")) {
        String style = xml.attribute("default-cell-style-name");
        for (int i = columnsFrom(columnStyles.size()); i > 0; i--) {
          columnStyles.add(style);
        }
      } else if (!GROUPS.contains(xml.name())) {
        xml.skip();
      }
    }
    return null;
  }

  private SheetRow readRow() throws IOException {
    int repeats = Math.max(1, xml.number("number-rows-repeated", 1));
    boolean hidden = xml.has("visibility", "collapse") || xml.has("visibility", "filter");
    SheetRow row = new SheetRow(rowsAbove + 1, repeats, hidden);
    rowsAbove = Math.addExact(rowsAbove, repeats);
    String rowStyle = xml.attribute("default-cell-style-name");
    int column = 0;
    for (int depth = xml.depth(); xml.nextChild(depth); ) {
      if (xml.is("table-cell") || xml.is("covered-table-cell")) {
        int columns = columnsFrom(column);
        String own = xml.attribute("style-name");
        OdsCell stored = xml.is("table-cell") ? OdsCell.read(xml) : OdsCell.read(xml).covered();
        for (int i = column; i < column + columns && !stored.isEmpty(); i++) {
          row.put(i, stored.as(styles.format(style(own, rowStyle, i))));
        }
        column += columns;
      }
    }
    return row;
  }

  private String style(String own, String rowStyle, int column) {
    if (!own.isEmpty()) {
      return own;
    }
    return rowStyle.isEmpty() && column < columnStyles.size() ? columnStyles.get(column) : rowStyle;
  }

  /**
   * How many of the columns that are read this element stands for, if it starts at {@code first}.
   */
  private int columnsFrom(int first) {
    return Math.min(
        Math.max(1, xml.number("number-columns-repeated", 1)), SheetRow.MAX_COLUMNS - first);
  }

  private static void requireNoPassword(ZipParts parts) throws IOException {
    if (parts.has(ENCRYPTED)) {
      throw WrongFile.password();
    } else if (parts.has(MANIFEST)) {
      try (Xml manifest = parts.load(MANIFEST)) {
        while (manifest.nextDescendant(1)) {
          if (manifest.is("encryption-data")) {
            throw WrongFile.password();
          }
        }
      }
    }
  }
}
