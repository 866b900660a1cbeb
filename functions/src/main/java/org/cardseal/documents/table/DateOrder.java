package org.cardseal.documents.table;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Refusal;

/** Finds from a file's dates whether 03/04 is in March or April, or asks. */
final class DateOrder {
  static final String DAY_FIRST = "day-first";
  static final String MONTH_FIRST = "month-first";

  private static final int MONTHS = 12;

  /** So few different dates that show an order may all be mistyped. */
  private static final int FEW_DATES = 3;

  /**
   * Three days of five are past the 12th. So a sound file seldom has this many dates that read
   * either way for each row that shows the order.
   */
  private static final int OPEN_DATES_PER_ROW = 5;

  private static final Sighting EXAMPLE = new Sighting(0, "03/04/2031", 3, 4, 2031, false);

  /** A date with its year last, and where it stands. */
  record Sighting(int row, String text, int first, int second, int year, boolean dotted) {
    /** As an argument, it is its row. */
    private Refusal.Worded worded() {
      return new Refusal.Worded(Integer.toString(row), Refusal.quote(text) + " in row " + row);
    }
  }

  private DateOrder() {}

  /**
   * Countries that write dots put the day first, so that order holds unless a date contradicts it.
   */
  static boolean showsMonthFirst(List<Sighting> dates) {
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
          Coded.of(
              "dates-disagree",
              "The dates disagree: {} has the day first, and {} the month.",
              dayFirst.get(0).worded(),
              monthFirst.get(0).worded()),
          example);
    } else if (!monthFirst.isEmpty() && monthFirst.get(0).dotted()) {
      throw ask(
          Coded.of(
              "dates-dotted-month-first",
              "Dates with dots usually have the day first, but {} has the month first, or is mistyped.",
              monthFirst.get(0).worded()),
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
          Coded.of(
              "dates-ambiguous",
              "The date {} is ambiguous: the file does not settle whether the day or the month comes first.",
              open.get(0).worded()),
          example);
    } else if (deciders <= FEW_DATES && open.size() >= deciding.size() * OPEN_DATES_PER_ROW) {
      List<Refusal.Worded> shown =
          deciding.stream().limit(FEW_DATES).map(Sighting::worded).toList();
      Refusal.Worded rows =
          new Refusal.Worded(
              shown.stream().map(Refusal.Worded::value).collect(Collectors.joining(", ")),
              shown.stream().map(Refusal.Worded::words).collect(Collectors.joining(" and "))
                  + (deciding.size() > FEW_DATES ? " and their repeats" : ""));
      throw ask(
          Coded.of(
              "dates-barely-settled",
              "The {} comes first only in {}, which could be mistyped. {} other dates can be read either way.",
              deciding.get(0).first() > MONTHS ? "day" : "month",
              rows,
              open.size()),
          example);
    }
  }

  /**
   * A spreadsheet that expects the other order swaps the dates it can, and leaves the rest text.
   */
  static void requireUnswapped(List<Sighting> texts, List<LocalDate> cells) {
    if (!texts.isEmpty()
        && texts.stream().allMatch(date -> Math.max(date.first(), date.second()) > MONTHS)
        && cells.stream().allMatch(date -> date.getDayOfMonth() <= MONTHS)
        && cells.stream().anyMatch(date -> date.getDayOfMonth() != date.getMonthValue())) {
      throw ask(
          Coded.of(
              "dates-maybe-swapped",
              "Some dates are text, such as {}, and all the others could have had their day and month swapped by the spreadsheet. Check those, and then say how the text is meant.",
              texts.get(0).worded()),
          Optional.empty());
    }
  }

  private static boolean isOnlyDay(int day, int month) {
    return day > MONTHS && day <= 31 && month >= 1 && month <= MONTHS;
  }

  private static List<Sighting> find(List<Sighting> dates, Predicate<Sighting> wanted) {
    return dates.stream().filter(date -> date.first() * date.second() > 0).filter(wanted).toList();
  }

  private static TableException ask(Coded cause, Optional<Sighting> open) {
    Sighting date = open.orElse(EXAMPLE);
    Refusal.Worded dayFirst = spell(LocalDate.of(date.year(), date.second(), date.first()));
    Refusal.Worded monthFirst = spell(LocalDate.of(date.year(), date.first(), date.second()));
    return new TableException(
        cause,
        Setting.DATE_ORDER,
        List.of(
            new TableException.Answer(
                DAY_FIRST,
                Coded.of("answer-day-first", "Day first: {} is {}", date.text(), dayFirst)),
            new TableException.Answer(
                MONTH_FIRST,
                Coded.of("answer-month-first", "Month first: {} is {}", date.text(), monthFirst))));
  }

  private static Refusal.Worded spell(LocalDate day) {
    return new Refusal.Worded(
        day.toString(), day.format(DateTimeFormatter.ofPattern("d MMMM", Locale.ENGLISH)));
  }
}
