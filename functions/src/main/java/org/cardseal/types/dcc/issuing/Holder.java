package org.cardseal.types.dcc.issuing;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.regex.Pattern;
import org.cardseal.bytes.MalformedException;
import org.cardseal.cbor.Cbor;
import org.cardseal.cbor.CborMap;
import org.cardseal.platform.input.Fields;
import org.cardseal.time.Day;
import org.cardseal.types.dcc.transliteration.Icao9303;

/** The rules for the holder's name and date of birth (Annex V 3.2). */
final class Holder {
  private static final Pattern MACHINE_READABLE = Pattern.compile("<*[A-Z][A-Z<]*");
  private static final Pattern BIRTH_DATE = Pattern.compile("(19|20)[0-9]{2}(-[0-9]{2}){0,2}");

  private Holder() {}

  static CborMap name(Submission request) {
    Fields names = request.names();
    if (!names.has(request.family()) && !names.has(request.given())) {
      throw names.invalid(
          request.family(),
          "name-missing",
          "a family name or a given name is needed (Annex V 3.2).");
    }
    String language =
        request.top().has("nameLanguage")
            ? request.top().choice("nameLanguage", Icao9303.CYRILLIC_LANGUAGES)
            : "";
    CborMap name = with(CborMap.EMPTY, "fn", names, request.family(), language);
    return with(name, "gn", names, request.given(), language);
  }

  static String birthDate(Fields request) {
    if (!request.has("dob")) {
      throw request.invalid(
          "dob",
          "birth-date-missing",
          "this is missing. If it is unknown, give it empty (Annex V 3.2).");
    }
    JsonNode value = request.required("dob");
    String text = value.isInt() ? value.asText() : request.textOrEmpty("dob", Entries.MAX_TEXT);
    if (!text.isEmpty() && !(BIRTH_DATE.matcher(text).matches() && isReal(text))) {
      throw request.invalid(
          "dob",
          "bad-birth-date",
          "this must be a real date from 1900 to 2099, as YYYY-MM-DD, YYYY-MM or YYYY (Annex V 3.2).");
    }
    return text;
  }

  private static boolean isReal(String partialDate) {
    try {
      Day.parse(partialDate + "0000-01-01".substring(partialDate.length()), "dob");
      return true;
    } catch (MalformedException notADay) {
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
            field);
      }
      return name;
    }
    String text = names.text(field, Entries.MAX_TEXT);
    String standard =
        names.has(standardKey)
            ? given(names, standardKey)
            : transliterated(names, field, standardKey, language);
    return name.with(key, Cbor.of(text)).with(standardKey, Cbor.of(standard));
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
    return Icao9303.transliterate(names.text(field, Entries.MAX_TEXT), language)
        .filter(standard -> standard.length() <= Entries.MAX_TEXT)
        .orElseThrow(
            () ->
                names.invalid(
                    field,
                    "cannot-transliterate",
                    "this cannot be transliterated into at most 80 of A to Z and <. Give {} as the holder's passport has it (Annex V 3.2).",
                    standardKey));
  }
}
