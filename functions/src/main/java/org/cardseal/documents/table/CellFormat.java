package org.cardseal.documents.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.BuiltinFormats;
import org.apache.poi.ss.usermodel.DateUtil;
import org.cardseal.platform.input.Coded;

/**
 * A cell's number format, which alone tells a date from a number.
 *
 * @param code as Excel writes it, such as {@code 00000} or {@code dd.mm.yyyy}
 */
record CellFormat(String code, Shows shows) {
  static final CellFormat GENERAL = new CellFormat("General", Shows.NUMBER);

  /** A format that shows a number as something other than its digits. */
  static final CellFormat OTHER = new CellFormat("?", Shows.NUMBER);

  static final Cell TIME_ALONE =
      Cell.faulty(Coded.of("cell-time-alone", "the cell shows a time, and no date"));

  /** Typing 12/2031 stores the first of December, although no day was given. */
  private static final Cell PART_OF_DATE =
      Cell.faulty(
          Coded.of(
              "cell-part-of-date",
              "the cell shows a date with no day or no year; format it as text, or as a whole date"));

  private static final Cell BAD_DATE =
      Cell.faulty(Coded.of("cell-damaged-date", "the cell's date is damaged"));
  private static final Cell BAD_NUMBER =
      Cell.faulty(Coded.of("cell-damaged-number", "the cell's number is damaged"));

  /** Excel's limit on a format. No number is written longer either. */
  private static final int LONGEST = 255;

  /** 1 January 10000, as a spreadsheet counts days. */
  private static final int END_OF_DAYS = 2_958_466;

  /** A spreadsheet stores 434.99999999999994 for 4.35 * 100, and shows 15 digits of it: 435. */
  private static final MathContext SHOWN_DIGITS = new MathContext(15);

  /** Text, colours, locales and padding. {@code [h]} counts hours, and stays. */
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|\\[(?![hms]+])[^\\[\\]]*]|[\\\\_*].|(?<=s)[.,]0+|general");

  /** A locale or a colour changes no digit: {@code [$-409]00000} shows what {@code 00000} does. */
  private static final Pattern UNSEEN = Pattern.compile("\\[(?:\\$-[-\\w]+|[A-Za-z]{3,}[0-9]*)]");

  private static final Pattern ISO_DATE =
      Pattern.compile("([0-9]{4}-[0-9]{2}-[0-9]{2})(?:[T ]([0-9:.]+))?(Z|[-+][0-9]{2}:[0-9]{2})?");
  private static final Pattern ISO_TIME = Pattern.compile("T?[0-9]{2}:.*|-?P.*");

  enum Shows {
    NUMBER,
    DATE,
    PART_OF_DATE,
    TIME
  }

  static CellFormat of(String code) {
    if (code.length() > LONGEST) {
      return OTHER;
    }
    String parts = LITERALS.matcher(code.toLowerCase(Locale.ROOT)).replaceAll("").split(";", 2)[0];
    Shows shows;
    if (parts.contains("d") && parts.contains("y")) {
      shows = Shows.DATE;
    } else if (parts.contains("0") || parts.contains("#")) {
      shows = Shows.NUMBER;
    } else if (parts.contains("d") || parts.contains("y")) {
      shows = Shows.PART_OF_DATE;
    } else if (parts.contains("h") || parts.contains("s")) {
      shows = Shows.TIME;
    } else {
      shows = parts.contains("m") ? Shows.PART_OF_DATE : Shows.NUMBER;
    }
    return new CellFormat(UNSEEN.matcher(code).replaceAll(""), shows);
  }

  /** One of an Excel workbook's {@code own} formats, or else of ECMA-376 part 1, 18.8.30. */
  static CellFormat numbered(int id, Map<Integer, CellFormat> own) {
    CellFormat format = own.get(id);
    if (format != null) {
      return format;
    }
    String code = BuiltinFormats.getBuiltinFormat(id);
    return code == null || code.startsWith("reserved") ? OTHER : of(code);
  }

  /** A number as Excel stores it, which counts days if this is the format of a date. */
  Cell dateOrNumber(String stored, boolean from1904) {
    Cell number = number(stored);
    if (shows == Shows.NUMBER || number.kind() != Cell.Kind.NUMBER) {
      return number;
    }
    double days = Double.parseDouble(number.text());
    if (shows == Shows.TIME) {
      return TIME_ALONE;
    }
    return days >= 1 && days < END_OF_DAYS
        ? date(DateUtil.getLocalDateTime(days, from1904), "")
        : number;
  }

  Cell number(String stored) {
    try {
      return stored.length() > LONGEST
          ? BAD_NUMBER
          : Cell.number(new BigDecimal(stored.strip()).round(SHOWN_DIGITS), code);
    } catch (NumberFormatException | ArithmeticException notANumber) {
      return BAD_NUMBER;
    }
  }

  /** A date as ISO 8601 writes it, perhaps with a time and an offset. */
  Cell isoDate(String stored) {
    Matcher date = ISO_DATE.matcher(stored.strip());
    if (!date.matches()) {
      return ISO_TIME.matcher(stored).matches() ? TIME_ALONE : BAD_DATE;
    }
    // Excel writes more decimals of a second than the nine that Java reads.
    String time = date.group(2) == null ? "00:00" : date.group(2).replaceFirst("(\\..{9}).+", "$1");
    try {
      return date(
          LocalDateTime.parse(date.group(1) + "T" + time),
          date.group(3) == null ? "" : date.group(3));
    } catch (DateTimeException impossible) {
      return BAD_DATE;
    }
  }

  private Cell date(LocalDateTime moment, String offset) {
    LocalDateTime rounded = moment.plusNanos(500_000_000).withNano(0);
    return switch (shows) {
      case PART_OF_DATE -> PART_OF_DATE;
      case TIME -> TIME_ALONE;
      case DATE, NUMBER ->
          rounded.getYear() > 9999
              ? BAD_DATE
              : Cell.of(
                  Cell.Kind.DATE, DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(rounded) + offset);
    };
  }
}
