package org.cardseal.documents.table;

import java.math.BigDecimal;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * A cell as its file holds it.
 *
 * @param format a number's format in a workbook, such as {@code 00000}; else empty
 * @param fault why it has no value, if its kind is {@link Kind#FAULT}
 */
record Cell(Kind kind, String text, String format, @Nullable Coded fault) {
  static final Cell EMPTY = of(Kind.TEXT, "");

  static final Cell ERROR =
      faulty(Coded.of("cell-shows-error", "the cell shows an error, not a value"));

  /** A formula that was never worked out, as in a file that a program wrote. */
  static final Cell NO_RESULT =
      faulty(Coded.of("cell-no-result", "the formula has no result; put its value in its place"));

  /** A value that is still stored where a merged cell hides it. */
  static final Cell COVERED =
      faulty(Coded.of("cell-covered", "a merged cell hides this value; split the cells"));

  /** Enough of a value to tell its column by. */
  private static final int SAMPLE_LENGTH = 40;

  enum Kind {
    TEXT,
    /** A plain decimal. */
    NUMBER,
    /** An ISO date and time, with an offset only if the file gives one. */
    DATE,
    /** The cell has no value, and the text says why. */
    FAULT
  }

  static Cell of(Kind kind, String text) {
    return new Cell(kind, text, "", null);
  }

  static Cell faulty(Coded why) {
    return new Cell(Kind.FAULT, why.detail(), "", why);
  }

  /** Text, without the spaces around it, seen or unseen. */
  static Cell text(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isSpace(text.charAt(from))) {
      from++;
    }
    while (to > from && isSpace(text.charAt(to - 1))) {
      to--;
    }
    return from == to ? EMPTY : of(Kind.TEXT, text.substring(from, to));
  }

  static Cell truth(boolean value) {
    return of(Kind.TEXT, Boolean.toString(value));
  }

  static Cell number(BigDecimal value, String format) {
    BigDecimal plain = value.stripTrailingZeros();
    // Written out, 1E+999999999 would fill the memory.
    return Math.abs((long) plain.scale()) > 400
        ? faulty(Coded.of("cell-out-of-range", "this number is out of range"))
        : new Cell(Kind.NUMBER, plain.toPlainString(), format, null);
  }

  /** Refuses this cell of {@code column}. Its quoted text is the template's one argument. */
  Refusal invalid(String column, String code, String template) {
    return Refusal.invalid(code, template, Refusal.quote(text)).about(column);
  }

  /** The start of its value. A date is given without its time. */
  String sample() {
    int most = kind == Kind.DATE ? "YYYY-MM-DD".length() : kind == Kind.FAULT ? 0 : SAMPLE_LENGTH;
    return text.codePoints()
        .limit(most)
        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
        .toString();
  }

  boolean isEmpty() {
    return text.isEmpty();
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF;
  }
}
