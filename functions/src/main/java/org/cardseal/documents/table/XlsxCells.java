package org.cardseal.documents.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the cells of an XLSX workbook (ECMA-376 part 1, 18.3.1.4), with its strings and styles. */
final class XlsxCells {
  /** 22.9.2.19. A literal {@code _x000D_} is written {@code _x005F_x000D_}, so one pass decodes. */
  private static final Pattern ESCAPE = Pattern.compile("_x([0-9A-Fa-f]{4})_");

  private final List<Cell> sharedStrings = new ArrayList<>();
  private final List<CellFormat> styles = new ArrayList<>();
  private final boolean from1904;

  XlsxCells(ZipParts parts, XlsxLinks links, boolean from1904) throws IOException {
    this.from1904 = from1904;
    String strings = links.part("sharedStrings").orElse("xl/sharedStrings.xml");
    if (parts.has(strings)) {
      try (Xml xml = parts.load(strings)) {
        while (xml.nextChild(1, "si")) {
          sharedStrings.add(richText(xml));
        }
      }
    }
    String styleSheet = links.part("styles").orElse("xl/styles.xml");
    if (parts.has(styleSheet)) {
      try (Xml xml = parts.load(styleSheet)) {
        readStyles(xml);
      }
    }
  }

  /** Reads the {@code c} element at which {@code xml} stands. */
  Cell read(Xml xml) throws IOException {
    String type = xml.attribute("t");
    int style = xml.number("s", 0);
    boolean formula = false;
    String value = null;
    Cell inline = null;
    for (int depth = xml.depth(); xml.nextChild(depth); ) {
      switch (xml.name()) {
        case "f" -> formula = true;
        case "v" -> value = xml.content();
        case "is" -> inline = richText(xml);
        default -> xml.skip();
      }
    }
    if (inline != null) {
      return inline;
    } else if (value != null && (type.equals("str") || type.equals("inlineStr"))) {
      return Cell.text(unescape(value));
    } else if (type.equals("e")) {
      return Cell.ERROR;
    } else if (value == null || value.isBlank()) {
      return formula ? Cell.NO_RESULT : Cell.EMPTY;
    }
    CellFormat format =
        style >= 0 && style < styles.size() ? styles.get(style) : CellFormat.GENERAL;
    return switch (type) {
      case "s" -> sharedStrings.get(Integer.parseInt(value.strip()));
      case "b" -> Cell.truth(value.strip().equals("1") || value.strip().equals("true"));
      case "d" -> format.isoDate(value);
      default -> format.dateOrNumber(value, from1904);
    };
  }

  private void readStyles(Xml xml) throws IOException {
    Map<Integer, CellFormat> formats = new HashMap<>();
    List<Integer> ids = new ArrayList<>();
    while (xml.nextChild(1)) {
      if (xml.is("numFmts")) {
        while (xml.nextChild(2, "numFmt")) {
          formats.put(xml.number("numFmtId", 0), CellFormat.of(xml.attribute("formatCode")));
        }
      } else if (xml.is("cellXfs")) {
        while (xml.nextChild(2, "xf")) {
          ids.add(xml.number("numFmtId", 0));
        }
      }
    }
    Map<Integer, CellFormat> used = new HashMap<>();
    for (int id : ids) {
      styles.add(used.computeIfAbsent(id, key -> CellFormat.numbered(key, formats)));
    }
  }

  /** Joins a string's runs. A phonetic run says how to pronounce the text, and is no part of it. */
  private static Cell richText(Xml xml) throws IOException {
    StringBuilder text = new StringBuilder();
    for (int depth = xml.depth(); xml.nextDescendant(depth); ) {
      if (xml.is("rPh")) {
        xml.skip();
      } else if (xml.is("t")) {
        Xml.append(text, unescape(xml.content()));
      }
    }
    return Cell.text(text.toString());
  }

  static String unescape(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(
                    String.valueOf((char) Integer.parseInt(escape.group(1), 16))));
  }
}
