package org.cardseal.types.dcc.issuing;

import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Optional;
import org.cardseal.dcc.Group;
import org.cardseal.platform.input.Faults;
import org.cardseal.platform.input.Fields;
import org.cardseal.types.Today;

/**
 * Refuses the dates that a new certificate cannot have. A date is compared only with one that is
 * itself sound, so that the wrong one gets the blame.
 */
record Chronology(Submission request, Today today) {
  /** Before this year there was neither a test for the disease nor a vaccine. */
  private static final int FIRST_YEAR = 2020;

  private static final int EARLIEST_RECOVERY_DAYS = 11;
  private static final int LATEST_RECOVERY_DAYS = 180;

  void check() {
    Faults faults = new Faults();
    Optional<LocalDate> birth = faults.read(this::birth).flatMap(day -> day);
    Optional<Event> event = faults.read(this::event);
    if (birth.isPresent() && event.isPresent()) {
      faults.check(() -> requireBorn(birth.get(), event.get()));
    }
    if (request.kind() == Group.RECOVERY) {
      faults.check(() -> event.ifPresent(test -> requireStartsLateEnough(test.day())));
      faults.check(() -> event.ifPresent(test -> requireEndsSoonEnough(test.day())));
      Optional<LocalDate> from = faults.read(() -> sinceTheDisease("df"));
      faults.check(() -> sinceTheDisease("du"));
      faults.check(() -> from.ifPresent(this::requireEndsAfter));
    }
    faults.refuseIfAny();
  }

  /** A vaccination, a sample or a first positive test. */
  private record Event(String field, LocalDate day, Instant start, String written) {}

  /** The first day on which the holder may have been born, unless the date is unknown. */
  private Optional<LocalDate> birth() {
    String given = Holder.birthDate(request);
    if (given.isEmpty()) {
      return Optional.empty();
    }
    LocalDate day = Holder.firstDayOf(given);
    today.requireBegun(request.top(), "dob", day);
    return Optional.of(day);
  }

  private Event event() {
    Event event =
        switch (request.group()) {
          case VACCINATION -> onTheDay("dt");
          case TEST -> sample();
          case RECOVERY -> onTheDay("fr");
        };
    Today.requireSince(entry(), event.field(), event.day(), FIRST_YEAR);
    if (!today.hasReached(event.start())) {
      throw entry()
          .invalid(
              event.field(),
              "in-the-future",
              "{} is in the future ({}).",
              event.written(),
              Entries.clause(request.group()));
    }
    return event;
  }

  private Event onTheDay(String field) {
    LocalDate day = entry().date(field);
    return new Event(field, day, Today.startOf(day), day.toString());
  }

  private Event sample() {
    OffsetDateTime taken = Entries.sampleTime(entry());
    String written = DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(taken);
    return new Event("sc", taken.toLocalDate(), taken.toInstant(), written);
  }

  /** A sample's time may be written in a zone in which the day of the birth had not yet begun. */
  private void requireBorn(LocalDate birth, Event event) {
    if (event.start().isBefore(Today.startOf(birth))) {
      throw entry()
          .invalid(
              event.field(),
              "before-birth",
              "this is before {}. Check both dates.",
              DccColumns.mention("dob"));
    }
  }

  private void requireStartsLateEnough(LocalDate positive) {
    LocalDate earliest = positive.plusDays(EARLIEST_RECOVERY_DAYS);
    if (entry().date("df").isBefore(earliest)) {
      throw entry()
          .invalid(
              "df",
              "recovery-starts-too-early",
              "this must be at least 11 days after “First positive test”: {} or later (Annex V 4.3).",
              earliest);
    }
  }

  private void requireEndsSoonEnough(LocalDate positive) {
    LocalDate latest = positive.plusDays(LATEST_RECOVERY_DAYS);
    if (entry().date("du").isAfter(latest)) {
      throw entry()
          .invalid(
              "du",
              "recovery-ends-too-late",
              "this must be at most 180 days after “First positive test”: {} or earlier (Annex V 4.3).",
              latest);
    }
  }

  private void requireEndsAfter(LocalDate from) {
    if (entry().date("du").isBefore(from)) {
      throw entry()
          .invalid(
              "du",
              "recovery-ends-before-start",
              "this must not be before “Recovery counts from” (Annex V 4.3).");
    }
  }

  private LocalDate sinceTheDisease(String field) {
    LocalDate day = entry().date(field);
    Today.requireSince(entry(), field, day, FIRST_YEAR);
    return day;
  }

  private Fields entry() {
    return request.entry();
  }
}
