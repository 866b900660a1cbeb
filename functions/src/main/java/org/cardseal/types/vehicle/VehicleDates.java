package org.cardseal.types.vehicle;

import java.time.LocalDate;
import java.util.Optional;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Faults;
import org.cardseal.platform.input.Fields;
import org.cardseal.types.Today;

/** Refuses the dates that a new registration cannot have. */
record VehicleDates(Fields request, Today today) {
  private static final String FIRST_REGISTERED = "B";
  private static final String REGISTERED = "I";
  private static final String LAST_DAY = "H";

  /** The first motor car and the first motorcycle were built in this year. */
  private static final int FIRST_YEAR = 1885;

  /** No certificate is meant to end later than this, so such a year is mistyped. */
  private static final int MAX_YEARS = 100;

  /** How many registers write "never". */
  private static final LocalDate NEVER = LocalDate.of(9999, 12, 31);

  /**
   * A date is compared only with one that is itself sound, so that the wrong one gets the blame.
   */
  void check() {
    Faults faults = new Faults();
    Optional<LocalDate> first = faults.read(() -> past(FIRST_REGISTERED)).flatMap(day -> day);
    Optional<LocalDate> registered = faults.read(() -> past(REGISTERED)).flatMap(day -> day);
    faults.check(() -> first.ifPresent(day -> requireFrom(REGISTERED, FIRST_REGISTERED, day)));
    faults.check(() -> registered.ifPresent(day -> requireFrom(LAST_DAY, REGISTERED, day)));
    faults.check(() -> VehicleRequest.day(request, LAST_DAY).ifPresent(this::checkLastDay));
    faults.refuseIfAny();
  }

  private Optional<LocalDate> past(String code) {
    Optional<LocalDate> day = VehicleRequest.day(request, code);
    if (day.isPresent()) {
      Today.requireSince(request, code, day.get(), FIRST_YEAR);
      today.requireBegun(request, code, day.get());
    }
    return day;
  }

  private void requireFrom(String code, String earlierCode, LocalDate earlier) {
    if (VehicleRequest.day(request, code).filter(earlier::isAfter).isPresent()) {
      throw VehicleRequest.refusal(
          request,
          code,
          "must not be before “" + VehicleColumns.label(earlierCode) + "”, which is " + earlier,
          Coded.of(
              "vehicle-date-too-early", "This is before {}, which is {}.", earlierCode, earlier));
    }
  }

  private void checkLastDay(LocalDate lastDay) {
    today.requireNotOver(request, LAST_DAY, lastDay);
    if (lastDay.isAfter(today.inUtc().plusYears(MAX_YEARS)) && !lastDay.equals(NEVER)) {
      throw request.invalid(
          LAST_DAY,
          "date-too-late",
          "{} is more than {} years away. Leave this empty if the certificate does not expire.",
          lastDay,
          MAX_YEARS);
    }
  }
}
