package org.cardseal.documents.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cardseal.documents.table.DateOrder.Sighting;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Refusal;
import org.jspecify.annotations.Nullable;

/** Reads a file's dates. Whether 03/04 is in March or April is settled once, for the whole file. */
final class Dates {
  private static final int LONGEST = 60;

  private static final String TIME = "(?:[T, ]+([0-9]{1,2}[:.][0-9]{2}.*))?";
  private static final Pattern YEAR_FIRST =
      Pattern.compile("([0-9]{4}) ?[-./] ?([0-9]{1,2}) ?[-./] ?([0-9]{1,2})\\.?" + TIME);
  private static final Pattern YEAR_LAST =
      Pattern.compile(
          "([0-9]{1,2}) ?([-./]) ?([0-9]{1,2}) ?\\2 ?([0-9]{4})(?:\\.| ?[гr]\\.)?" + TIME);
  private static final Pattern DAY_AND_NAME =
      Pattern.compile(
          "([0-9]{1,2})[-. ]+(?:de |ta['’] ?)?(\\p{L}{3,12})[-., ]+(?:de )?([0-9]{4})(?:\\.| ?[гr]\\.)?"
              + TIME);
  private static final Pattern NAME_AND_DAY =
      Pattern.compile("(\\p{L}{3,12})[. ]+([0-9]{1,2})[, ]+([0-9]{4})" + TIME);
  private static final Pattern YEAR_AND_NAME =
      Pattern.compile(
          "([0-9]{4})(?:\\.| m\\.)? (\\p{L}{3,12})\\.? ([0-9]{1,2})(?:\\.| d\\.)?" + TIME);
  private static final Pattern MIDNIGHT =
      Pattern.compile(
          "(?i)(?:0?0(?:[:.,]0+){1,3}(?: ?AM)?|12(?::00){1,2} ?AM) ?(?:Z|UTC|[-+][0-9:]{2,5})?");

  /** Whether dates with slashes or hyphens have the month first; then the same for dots. */
  private final boolean monthFirst;

  private final boolean dottedMonthFirst;

  private Dates(boolean monthFirst, boolean dottedMonthFirst) {
    this.monthFirst = monthFirst;
    this.dottedMonthFirst = dottedMonthFirst;
  }

  static Dates settle(Extract extract, List<Column> columns, @Nullable String said) {
    if (said != null && !said.equals(DateOrder.DAY_FIRST) && !said.equals(DateOrder.MONTH_FIRST)) {
      throw new TableException(
          Coded.of("table-bad-date-order", "The order of dates must be day-first or month-first."));
    }
    List<Sighting> dotted = new ArrayList<>();
    List<Sighting> others = new ArrayList<>();
    List<LocalDate> dateCells = new ArrayList<>();
    for (Extract.Entry entry : extract.entries) {
      for (Column column : columns) {
        Cell cell = entry.cells().getOrDefault(column.name(), Cell.EMPTY);
        if (column.kind() != Column.Kind.DATE && column.kind() != Column.Kind.BIRTH_DATE) {
          continue;
        } else if (cell.kind() == Cell.Kind.DATE) {
          dateCells.add(LocalDate.parse(cell.text().substring(0, 10)));
        }
        sight(entry.number(), cell).ifPresent(seen -> (seen.dotted() ? dotted : others).add(seen));
      }
    }
    Dates dates;
    if (said != null) {
      dates = new Dates(said.equals(DateOrder.MONTH_FIRST), said.equals(DateOrder.MONTH_FIRST));
    } else {
      DateOrder.requireUnswapped(others, dateCells);
      dates = new Dates(DateOrder.showsMonthFirst(others), DateOrder.showsMonthFirst(dotted));
    }
    if (!others.isEmpty() || !dotted.isEmpty()) {
      Sighting example = (others.isEmpty() ? dotted : others).get(0);
      String text = Refusal.quote(example.text());
      extract.notes.add(
          dates.hasMonthFirst(example)
              ? Coded.of("dates-month-first", "Dates such as {} have the month first.", text)
              : Coded.of("dates-day-first", "Dates such as {} have the day first.", text));
    }
    return dates;
  }

  /**
   * A cell as YYYY-MM-DD.
   *
   * @throws Refusal naming {@code column}
   */
  String read(String column, Cell cell) {
    String text = plain(cell);
    Matcher date = YEAR_FIRST.matcher(text);
    if (date.matches()) {
      return day(column, cell, date.group(1), date.group(2), date.group(3), date.group(4));
    } else if (date.usePattern(YEAR_LAST).matches()) {
      int month = (date.group(2).equals(".") ? dottedMonthFirst : monthFirst) ? 1 : 3;
      return day(
          column, cell, date.group(4), date.group(month), date.group(4 - month), date.group(5));
    } else if (date.usePattern(DAY_AND_NAME).matches()) {
      return named(column, cell, date, date.group(3), date.group(2), date.group(1));
    } else if (date.usePattern(NAME_AND_DAY).matches()) {
      return named(column, cell, date, date.group(3), date.group(1), date.group(2));
    } else if (date.usePattern(YEAR_AND_NAME).matches()) {
      return named(column, cell, date, date.group(1), date.group(2), date.group(3));
    } else if (text.matches("[0-9]+([.,][0-9]+)?")) {
      throw cell.invalid(
          column,
          "cell-number-not-date",
          "{} is a number, not a date. Format the column as dates.");
    } else if (text.matches("[0-9]{1,2}[-./ ]+\\w{1,9}[-./ ]+[0-9]{2}\\b.*")) {
      throw cell.invalid(
          column, "cell-two-digit-year", "{} has a year of two digits. Write all four.");
    }
    throw unknownForm(column, cell);
  }

  private static Refusal unknownForm(String column, Cell cell) {
    return cell.invalid(
        column, "cell-unknown-date-form", "{} is not a date such as 2031-12-30 or 30.12.2031.");
  }

  private boolean hasMonthFirst(Sighting date) {
    return date.dotted() ? dottedMonthFirst : monthFirst;
  }

  private static Optional<Sighting> sight(int row, Cell cell) {
    Matcher date = YEAR_LAST.matcher(plain(cell));
    return date.matches()
        ? Optional.of(
            new Sighting(
                row,
                cell.text(),
                Integer.parseInt(date.group(1)),
                Integer.parseInt(date.group(3)),
                Integer.parseInt(date.group(4)),
                date.group(2).equals(".")))
        : Optional.empty();
  }

  private static String plain(Cell cell) {
    return cell.text().length() > LONGEST
        ? ""
        : cell.text().replace('\u00A0', ' ').replace('\u202F', ' ');
  }

  /** A date with its month in words. The fourth group of {@code date} is its time. */
  private static String named(
      String column, Cell cell, Matcher date, String year, String name, String day) {
    Month month = MonthNames.of(name).orElseThrow(() -> unknownForm(column, cell));
    return day(column, cell, year, Integer.toString(month.getValue()), day, date.group(4));
  }

  private static String day(
      String column, Cell cell, String year, String month, String day, @Nullable String time) {
    // 23:00 is often the next day's midnight, moved to another time zone.
    if (time != null && !MIDNIGHT.matcher(time).matches()) {
      throw cell.invalid(
          column,
          "cell-has-time-of-day",
          "{} has a time of day, which leaves the day in doubt. Give the date alone.");
    }
    try {
      return LocalDate.of(Integer.parseInt(year), Integer.parseInt(month), Integer.parseInt(day))
          .toString();
    } catch (DateTimeException impossible) {
      throw cell.invalid(column, "cell-impossible-date", "{} is not a date.");
    }
  }
}
