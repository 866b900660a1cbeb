package org.cardseal.documents.table;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.cardseal.platform.input.Coded;

/** What an OpenDocument file's styles say about values: their formats, and which sheets show. */
final class OdsStyles {
  /** Far more than any file has. They are kept in memory. */
  private static final int MAX_STYLES = 200_000;

  /** Ends the search through styles that inherit from each other in a circle. */
  private static final int MAX_ANCESTORS = 20;

  /** More zeros than any serial has. */
  private static final int MAX_DIGITS = 100;

  private record CellStyle(String parent, String format) {}

  private final Map<String, CellStyle> cellStyles = new HashMap<>();
  private final Map<String, CellFormat> formats = new HashMap<>();
  private final Set<String> hiddenSheets = new HashSet<>();

  /** Adds the styles within the element at which {@code xml} stands. */
  void read(Xml xml) throws IOException {
    for (int depth = xml.depth(); xml.nextChild(depth); ) {
      String name = xml.attribute("name");
      if (xml.is("style") && xml.has("family", "table-cell")) {
        cellStyles.put(
            name,
            new CellStyle(xml.attribute("parent-style-name"), xml.attribute("data-style-name")));
      } else if (xml.is("style") && xml.has("family", "table")) {
        if (xml.nextChild(depth + 1, "table-properties") && xml.has("display", "false")) {
          hiddenSheets.add(name);
        }
      } else if (xml.name().endsWith("-style")) {
        formats.put(name, readFormat(xml));
      }
      if (cellStyles.size() + formats.size() + hiddenSheets.size() > MAX_STYLES) {
        throw new TableException(
            Coded.of(
                "table-too-many-styles",
                "The workbook has more than {} styles. Save the table as .csv.",
                MAX_STYLES));
      }
    }
  }

  boolean hides(String sheetStyle) {
    return hiddenSheets.contains(sheetStyle);
  }

  CellFormat format(String cellStyle) {
    CellStyle style = cellStyles.get(cellStyle);
    for (int i = 0; style != null && i < MAX_ANCESTORS; i++) {
      if (!style.format().isEmpty()) {
        return formats.getOrDefault(style.format(), CellFormat.GENERAL);
      }
      style = cellStyles.get(style.parent());
    }
    return CellFormat.GENERAL;
  }

  /** Turns a data style into as much of Excel's code for it as tells what a cell shows. */
  private static CellFormat readFormat(Xml xml) throws IOException {
    StringBuilder code = new StringBuilder();
    for (int depth = xml.depth(); xml.nextChild(depth); ) {
      Xml.append(
          code,
          switch (xml.name()) {
            case "number" -> digits(xml);
            case "day" -> "d";
            case "month" -> "m";
            case "year" -> "y";
            case "hours", "minutes", "seconds" -> "h";
            case "text-content" -> "@";
            case "text-properties" -> "";
            case "text" -> xml.content().isEmpty() ? "" : "-";
            default -> "?";
          });
    }
    return CellFormat.of(code.toString());
  }

  private static String digits(Xml xml) throws IOException {
    int zeros = Math.min(xml.number("min-integer-digits", 1), MAX_DIGITS);
    boolean plain =
        !xml.flag("grouping")
            && xml.number("decimal-places", 0) == 0
            && xml.attribute("display-factor").isEmpty()
            && !xml.nextChild(xml.depth(), "embedded-text");
    return plain ? "0".repeat(Math.max(zeros, 1)) : "#,##0.0";
  }
}
