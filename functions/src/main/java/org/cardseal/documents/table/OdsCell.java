package org.cardseal.documents.table;

import java.io.IOException;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A cell as an OpenDocument spreadsheet stores it. It may stand for several columns, each of which
 * has its own format.
 *
 * @param value a number or a date, as it is written
 * @param plain the cell, if its type is one that no format changes
 */
record OdsCell(String type, String value, Cell plain) {
  /** What may stand within a paragraph, and is no part of the cell's text. */
  private static final Set<String> ASIDES = Set.of("annotation", "note", "ruby-text", "frame");

  /** Some programs store a failed formula as the number 0, and only its text tells. */
  private static final Pattern SHOWN_ERROR = Pattern.compile("#\\p{L}.*|Err:[0-9]+");

  /** A few bytes can ask for any number of spaces. No field of a card has room for this many. */
  private static final int MAX_SPACES = 255;

  /** Reads the cell at which {@code xml} stands. */
  static OdsCell read(Xml xml) throws IOException {
    String type = xml.attribute("value-type");
    boolean error = xml.has("value-type", "error");
    boolean formula = !xml.attribute("formula").isEmpty();
    String value =
        xml.attribute(
            switch (type) {
              case "string", "date", "boolean" -> type + "-value";
              case "float", "percentage", "currency" -> "value";
              default -> "";
            });
    StringBuilder shown = new StringBuilder();
    boolean hasParagraph = readParagraphs(xml, shown);
    Cell text = Cell.text(shown.toString());
    if (error
        || (formula && !type.equals("string") && SHOWN_ERROR.matcher(text.text()).matches())) {
      return new OdsCell("error", "", Cell.ERROR);
    }
    // LibreOffice gives a formula whose result is "" no type, but an empty paragraph.
    Cell plain =
        switch (type) {
          case "time" -> CellFormat.TIME_ALONE;
          case "boolean" -> Cell.truth(value.equals("true"));
          default ->
              type.equals("string") && !value.isEmpty()
                  ? Cell.text(value)
                  : formula && !hasParagraph ? Cell.NO_RESULT : text;
        };
    return new OdsCell(type, value, plain);
  }

  /** This cell, where a merged one hides it. What a clerk cannot see must not be sealed. */
  OdsCell covered() {
    return isEmpty() ? this : new OdsCell("error", "", Cell.COVERED);
  }

  boolean isEmpty() {
    return value.isBlank() && plain.isEmpty();
  }

  Cell as(CellFormat format) {
    return switch (type) {
      case "float", "percentage", "currency" -> format.number(value);
      case "date" -> format.isoDate(value);
      default -> plain;
    };
  }

  /** Only the cell's own paragraphs count, and not those of its comment or its drawings. */
  private static boolean readParagraphs(Xml xml, StringBuilder text) throws IOException {
    boolean any = false;
    for (int depth = xml.depth(); xml.nextChild(depth); ) {
      if (xml.is("p") || xml.is("h")) {
        Xml.append(text, any ? "\n" : "");
        readParagraph(xml, text);
        any = true;
      }
    }
    return any;
  }

  private static void readParagraph(Xml xml, StringBuilder text) throws IOException {
    for (int depth = xml.depth(); xml.nextContent(depth); ) {
      if (xml.isText()) {
        Xml.append(text, xml.text());
      } else if (xml.is("s")) {
        Xml.append(text, " ".repeat(Math.min(xml.number("c", 1), MAX_SPACES)));
      } else if (xml.is("tab")) {
        Xml.append(text, "\t");
      } else if (xml.is("line-break")) {
        Xml.append(text, "\n");
      } else if (ASIDES.contains(xml.name())) {
        xml.skip();
      }
    }
  }
}
