package org.cardseal.documents.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cardseal.platform.input.Refusal;
import org.jspecify.annotations.Nullable;

/** Reads a file's dates. Whether 03/04 is in March or April is settled once, for the whole file. */
final class Dates {
  private static final String DAY_FIRST = "day-first";
  private static final String MONTH_FIRST = "month-first";
  private static final int LONGEST = 60;
  private static final int MONTHS = 12;

  /** So few different dates that show an order may all be mistyped. */
  private static final int FEW_DATES = 3;

  /**
   * Three days of five are past the 12th. So a sound file seldom has this many dates that read
   * either way for each row that shows the order.
   */
  private static final int OPEN_DATES_PER_ROW = 5;

  private static final String TIME = "(?:[T, ]+([0-9]{1,2}[:.][0-9]{2}.*))?";
  private static final Pattern YEAR_FIRST =
      Pattern.compile("([0-9]{4}) ?[-./] ?([0-9]{1,2}) ?[-./] ?([0-9]{1,2})\\.?" + TIME);
  private static final Pattern YEAR_LAST =
      Pattern.compile(
          "([0-9]{1,2}) ?([-./]) ?([0-9]{1,2}) ?\\2 ?([0-9]{4})(?:\\.| ?[гr]\\.)?" + TIME);
  private static final Pattern DAY_AND_NAME =
      Pattern.compile("([0-9]{1,2})[-. ]+([A-Za-z]{3,9})[-., ]+([0-9]{4})" + TIME);
  private static final Pattern NAME_AND_DAY =
      Pattern.compile("([A-Za-z]{3,9})[. ]+([0-9]{1,2})[, ]+([0-9]{4})" + TIME);
  private static final Pattern MIDNIGHT =
      Pattern.compile(
          "(?i)(?:0?0(?:[:.,]0+){1,3}(?: ?AM)?|12(?::00){1,2} ?AM) ?(?:Z|UTC|[-+][0-9:]{2,5})?");

  /** A date with its year last, and where it stands. */
  private record Sighting(int row, String text, int first, int second, boolean dotted) {
    @Override
    public String toString() {
      return Refusal.quote(text) + " in row " + row;
    }
  }

  /** Whether dates with slashes or hyphens have the month first; then the same for dots. */
  private final boolean monthFirst;

  private final boolean dottedMonthFirst;

  private Dates(boolean monthFirst, boolean dottedMonthFirst) {
    this.monthFirst = monthFirst;
    this.dottedMonthFirst = dottedMonthFirst;
  }

  static Dates settle(Extract extract, List<Column> columns, @Nullable String said) {
    if (said != null && !said.equals(DAY_FIRST) && !said.equals(MONTH_FIRST)) {
      throw new TableException("The order of dates must be day-first or month-first.");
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
      dates = new Dates(said.equals(MONTH_FIRST), said.equals(MONTH_FIRST));
    } else {
      requireUnswapped(others, dateCells);
      dates = new Dates(showsMonthFirst(others), showsMonthFirst(dotted));
    }
    if (!others.isEmpty() || !dotted.isEmpty()) {
      Sighting example = (others.isEmpty() ? dotted : others).get(0);
      extract.notes.add(
          "Dates such as %s have the %s first."
              .formatted(
                  Refusal.quote(example.text()), dates.hasMonthFirst(example) ? "month" : "day"));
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
      return day(column, cell, date.group(3), month(date.group(2)), date.group(1), date.group(4));
    } else if (date.usePattern(NAME_AND_DAY).matches()) {
      return day(column, cell, date.group(3), month(date.group(1)), date.group(2), date.group(4));
    } else if (text.matches("[0-9]+([.,][0-9]+)?")) {
      throw cell.invalid(
          column,
          "cell-number-not-date",
          "{} is a number, not a date. Format the column as dates.");
    } else if (text.matches("[0-9]{1,2}[-./ ]+\\w{1,9}[-./ ]+[0-9]{2}\\b.*")) {
      throw cell.invalid(
          column, "cell-two-digit-year", "{} has a year of two digits. Write all four.");
    }
    throw cell.invalid(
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
                date.group(2).equals(".")))
        : Optional.empty();
  }

  /**
   * Countries that write dots put the day first, so that order holds unless a date contradicts it.
   */
  private static boolean showsMonthFirst(List<Sighting> dates) {
    List<Sighting> dayFirst = find(dates, date -> isOnlyDay(date.first(), date.second()));
    List<Sighting> monthFirst = find(dates, date -> isOnlyDay(date.second(), date.first()));
    List<Sighting> open =
        find(
            dates,
            date ->
                date.first() != date.second() && Math.max(date.first(), date.second()) <= MONTHS);
    Optional<Sighting> example = open.stream().findFirst();
    if (!dayFirst.isEmpty() && !monthFirst.isEmpty()) {
      throw ask(
          "The dates disagree: %s has the day first, and %s the month."
              .formatted(dayFirst.get(0), monthFirst.get(0)),
          example);
    } else if (!monthFirst.isEmpty() && monthFirst.get(0).dotted()) {
      throw ask(
          "Dates with dots usually have the day first, but %s has the month first, or is mistyped."
              .formatted(monthFirst.get(0)),
          example);
    } else if (!open.isEmpty() && !open.get(0).dotted()) {
      requireSettled(open, dayFirst.isEmpty() ? monthFirst : dayFirst);
    }
    return !monthFirst.isEmpty();
  }

  /** A slip of the finger in one row must not decide how fifty others are read. */
  private static void requireSettled(List<Sighting> open, List<Sighting> deciding) {
    Optional<Sighting> example = Optional.of(open.get(0));
    // A slip that was copied down a column is still one slip.
    long deciders = deciding.stream().map(Sighting::text).distinct().count();
    if (deciding.isEmpty()) {
      throw ask(
          "The date %s is ambiguous: the file does not settle whether the day or the month comes first."
              .formatted(open.get(0)),
          example);
    } else if (deciders <= FEW_DATES && open.size() >= deciding.size() * OPEN_DATES_PER_ROW) {
      throw ask(
          ("The %s comes first only in %s, which could be mistyped. %d other dates can be read"
                  + " either way.")
              .formatted(
                  deciding.get(0).first() > MONTHS ? "day" : "month",
                  deciding.stream()
                          .limit(FEW_DATES)
                          .map(Sighting::toString)
                          .collect(Collectors.joining(" and "))
                      + (deciding.size() > FEW_DATES ? " and their repeats" : ""),
                  open.size()),
          example);
    }
  }

  /**
   * A spreadsheet that expects the other order swaps the dates it can, and leaves the rest text.
   */
  private static void requireUnswapped(List<Sighting> texts, List<LocalDate> cells) {
    if (!texts.isEmpty()
        && texts.stream().allMatch(date -> Math.max(date.first(), date.second()) > MONTHS)
        && cells.stream().allMatch(date -> date.getDayOfMonth() <= MONTHS)
        && cells.stream().anyMatch(date -> date.getDayOfMonth() != date.getMonthValue())) {
      throw ask(
          ("Some dates are text, such as %s, and all the others could have had their day and month"
                  + " swapped by the spreadsheet. Check those, and then say how the text is meant.")
              .formatted(texts.get(0)),
          Optional.empty());
    }
  }

  private static boolean isOnlyDay(int day, int month) {
    return day > MONTHS && day <= 31 && month >= 1 && month <= MONTHS;
  }

  private static List<Sighting> find(List<Sighting> dates, Predicate<Sighting> wanted) {
    return dates.stream().filter(date -> date.first() * date.second() > 0).filter(wanted).toList();
  }

  private static TableException ask(String cause, Optional<Sighting> open) {
    Sighting date = open.orElse(new Sighting(0, "03/04/2031", 3, 4, false));
    return new TableException(
        cause,
        Setting.DATE_ORDER,
        List.of(
            new TableException.Answer(
                DAY_FIRST, "Day first: " + spell(date, date.first(), date.second())),
            new TableException.Answer(
                MONTH_FIRST, "Month first: " + spell(date, date.second(), date.first()))));
  }

  private static String spell(Sighting date, int day, int month) {
    String name = Month.of(month).name();
    return date.text()
        + " is "
        + day
        + " "
        + name.charAt(0)
        + name.substring(1).toLowerCase(Locale.ROOT);
  }

  private static String plain(Cell cell) {
    return cell.text().length() > LONGEST
        ? ""
        : cell.text().replace('\u00A0', ' ').replace('\u202F', ' ');
  }

  /** The number of a month named in English, or 0. */
  private static String month(String name) {
    String start = name.toUpperCase(Locale.ROOT);
    return Integer.toString(
        Arrays.stream(Month.values())
            .filter(month -> month.name().startsWith(start))
            .mapToInt(Month::getValue)
            .findFirst()
            .orElse(0));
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
