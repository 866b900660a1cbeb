package org.cardseal.types.dcc.issuing;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.cardseal.cbor.Cbor;
import org.cardseal.cbor.CborMap;
import org.cardseal.documents.table.TypedDate;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Faults;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Refusal;
import org.cardseal.types.dcc.transliteration.Icao9303;

/** The rules for the holder's name and date of birth (Annex V 3.2). */
final class Holder {
  private static final Pattern MACHINE_READABLE = Pattern.compile("<*[A-Z][A-Z<]*");
  private static final Pattern BIRTH_DATE = Pattern.compile("[0-9]{4}(-[0-9]{2}){0,2}");
  private static final int FIRST_YEAR = 1900;
  private static final int LAST_YEAR = 2099;

  private Holder() {}

  static CborMap name(Submission request) {
    Fields names = request.names();
    if (!names.has(request.family()) && !names.has(request.given())) {
      throw names.invalid(
          request.family(),
          "name-missing",
          "a family name or a given name is needed (Annex V 3.2).");
    }
    Faults faults = new Faults();
    String language =
        request.top().has("nameLanguage")
            ? faults
                .read(() -> request.top().choice("nameLanguage", Icao9303.CYRILLIC_LANGUAGES))
                .orElse("")
            : "";
    CborMap family =
        faults
            .read(() -> with(CborMap.EMPTY, "fn", names, request.family(), language))
            .orElse(CborMap.EMPTY);
    Optional<CborMap> both =
        faults.read(() -> with(family, "gn", names, request.given(), language));
    faults.refuseIfAny();
    return both.orElseThrow();
  }

  /** As YYYY-MM-DD, YYYY-MM or YYYY, or empty. A row may also spell it as a table's cell may. */
  static String birthDate(Submission request) {
    Fields top = request.top();
    if (!top.has("dob")) {
      throw top.invalid(
          "dob",
          "birth-date-missing",
          "this is missing. If it is unknown, give it empty (Annex V 3.2).");
    }
    JsonNode value = top.required("dob");
    String typed = value.isInt() ? value.asText() : top.textOrEmpty("dob", Entries.MAX_TEXT);
    if (typed.isEmpty() || isBirthDate(typed)) {
      return typed;
    }
    Refusal refusal =
        top.invalid(
            "dob",
            "bad-birth-date",
            "this must be a real date from 1900 to 2099, as YYYY-MM-DD, YYYY-MM or YYYY (Annex V 3.2).");
    if (!request.isRow()) {
      throw refusal;
    }
    return TypedDate.birthDate(typed)
        .filter(Holder::isBirthDate)
        .orElseThrow(
            () ->
                refusal.adding(
                    "Day, month and year with dots will also do, as in 03.04.1980, but 03/04/1980"
                        + " could mean two days."));
  }

  /** The first day of a {@link #birthDate} that is not empty. */
  static LocalDate firstDayOf(String birthDate) {
    return LocalDate.parse(birthDate + "0000-01-01".substring(birthDate.length()));
  }

  private static boolean isBirthDate(String text) {
    if (!BIRTH_DATE.matcher(text).matches()) {
      return false;
    }
    try {
      int year = firstDayOf(text).getYear();
      return year >= FIRST_YEAR && year <= LAST_YEAR;
    } catch (DateTimeException notADay) {
      return false;
    }
  }

  /** Adds one name under {@code key}, with its standardised form. */
  private static CborMap with(
      CborMap name, String key, Fields names, String field, String language) {
    String standardKey = key + "t";
    if (!names.has(field)) {
      if (names.has(standardKey)) {
        throw names.invalid(
            standardKey,
            "standard-name-without-name",
            "without {} this must be left out (Annex V 3.2).",
            new Refusal.Worded(field, DccColumns.quoted(key)));
      }
      return name;
    }
    Faults faults = new Faults();
    Optional<String> text = faults.read(() -> names.text(field, Entries.MAX_TEXT));
    Optional<String> standard =
        faults.read(
            () ->
                names.has(standardKey)
                    ? given(names, standardKey)
                    : transliterated(names, field, standardKey, language));
    faults.refuseIfAny();
    return name.with(key, Cbor.of(text.orElseThrow()))
        .with(standardKey, Cbor.of(standard.orElseThrow()));
  }

  private static String given(Fields names, String field) {
    String text = names.text(field, Entries.MAX_TEXT);
    if (!MACHINE_READABLE.matcher(text).matches()) {
      throw names.invalid(
          field, "bad-standard-name", "this may hold only A to Z and < (Annex V 3.2).");
    }
    return text;
  }

  /** Too long a form is refused, not cut: only the holder's passport shows how it was shortened. */
  private static String transliterated(
      Fields names, String field, String standardKey, String language) {
    String name = names.text(field, Entries.MAX_TEXT);
    Optional<String> standard = Icao9303.transliterate(name, language);
    if (standard.isPresent() && standard.get().length() <= Entries.MAX_TEXT) {
      return standard.get();
    }
    Refusal refusal =
        names.invalid(
            field,
            "cannot-transliterate",
            "this cannot be written in at most 80 of A to Z and <. Correct it, or fill in {} from the holder's passport (Annex V 3.2).",
            DccColumns.mention(standardKey));
    OptionalInt cause = Icao9303.firstUncovered(name);
    throw cause.isEmpty()
        ? refusal
        : refusal.adding(
            Coded.of(
                "no-rule-for-letter",
                "There is no rule for {}.",
                Refusal.character(cause.getAsInt())));
  }
}
