package org.cardseal.vehicle;

import java.text.Normalizer;
import java.util.List;
import org.cardseal.time.Day;
import org.cardseal.vehicle.FieldException.Rule;
import org.jspecify.annotations.Nullable;

/** Brings a value, as a clerk types it, to the one form in which it is issued. JVM only. */
final class Values {
  /** Twice the length of a long address, the longest kind of value. */
  static final int MAX_LENGTH = 200;

  /** Stands where a mandatory number has no meaning, such as a trailer's engine capacity. */
  private static final String NOT_APPLICABLE = "-";

  private Values() {}

  /** In NFC, with each run of white space as one space and none at the ends. */
  static String tidy(String typed) {
    return stripped(Normalizer.normalize(typed, Normalizer.Form.NFC).replaceAll("[\\s\\h]+", " "));
  }

  /** The form to issue of a {@link #tidy} value that is not empty. Dates become YYYY-MM-DD. */
  static String canonical(Field field, String value) {
    if (value.length() > MAX_LENGTH) {
      throw new FieldException(
          field.code(), Rule.LENGTH, "is longer than " + MAX_LENGTH + " characters");
    }
    return switch (field.kind()) {
      case TEXT -> text(field, value);
      case DATE -> date(field, value);
      case FLAG -> ownership(field, value);
      case WHOLE -> number(field, value, "\\d{1,9}", "a whole number without separators");
      // 1,250 and 1.250 are ambiguous: each may mean 1250 or 1.25.
      case DECIMAL ->
          number(
              field,
              value,
              "(?![1-9]\\d{0,2}[.,]\\d{3}$)\\d{1,9}([.,]\\d{1,9})?",
              "a number such as 85.5 (1.250 could mean two things)");
    };
  }

  private static String text(Field field, String value) {
    if (value.matches("\\d[.,]\\d+E\\+\\d+")) {
      throw new FieldException(
          field.code(),
          Rule.SHORTENED,
          "is a number that a spreadsheet has shortened: format its column as text");
    }
    return value;
  }

  static @Nullable Day day(String value) {
    boolean dashed = value.matches("\\d{4}-\\d\\d-\\d\\d");
    return Day.fromDigits(dashed ? value.replace("-", "") : value);
  }

  private static String date(Field field, String value) {
    Day day = day(value);
    if (day == null) {
      throw new FieldException(field.code(), Rule.DATE, "must be a real date, as YYYY-MM-DD");
    }
    return day.toString();
  }

  /** A spreadsheet drops the leading zero. */
  private static String ownership(Field field, String typed) {
    String value = plain(typed);
    if (!value.matches("0?[012]")) {
      throw new FieldException(
          field.code(),
          Rule.OWNERSHIP,
          "must be 0 (the holder is the owner), 1 (is not) or 2 (is not identified as the owner)");
    }
    return value.length() == 1 ? "0" + value : value;
  }

  /** Removes the unambiguous formatting that spreadsheets add: 12 400 is 12400, and 5.0 is 5. */
  private static String plain(String number) {
    return number.replaceAll("(?<=\\d) (?=\\d{3}(?!\\d))", "").replaceFirst("(?<=\\d)[.,]00?$", "");
  }

  private static String number(Field field, String value, String pattern, String form) {
    String unit = field.unit();
    String digits = value;
    for (String spelling : List.of(unit, unit.replace('³', '3'))) {
      if (value.endsWith(spelling)) {
        digits = stripped(value.substring(0, value.length() - spelling.length()));
      }
    }
    digits = plain(digits);
    if (!value.equals(NOT_APPLICABLE) && !digits.matches(pattern)) {
      throw new FieldException(
          field.code(),
          Rule.NUMBER,
          "must be "
              + form
              + (unit.isEmpty() ? "" : ", in " + unit)
              + ", or - if it does not apply");
    }
    return digits.replace(',', '.');
  }

  /** As {@code String.strip}, which Android lacks at API level 26. */
  private static String stripped(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && Character.isWhitespace(text.charAt(from))) {
      from++;
    }
    while (from < to && Character.isWhitespace(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }
}
