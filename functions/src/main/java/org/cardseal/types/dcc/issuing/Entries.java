package org.cardseal.types.dcc.issuing;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cardseal.cbor.Cbor;
import org.cardseal.cbor.CborMap;
import org.cardseal.dcc.CodeSystem;
import org.cardseal.dcc.Group;
import org.cardseal.platform.http.Fields;
import org.cardseal.platform.http.Problem;

/** The rules for a vaccination, a test and a recovery (Annex V 4), but for those of value sets. */
final class Entries {
  /** The schema's bound on every free text. */
  static final int MAX_TEXT = 80;

  /** Annex V 4.2 has a longer {@code tc} cut short. This much is no centre's name at all. */
  private static final int MAX_CENTRE = 1000;

  private static final int EARLIEST_RECOVERY_DAYS = 11;
  private static final int LATEST_RECOVERY_DAYS = 180;
  private static final Pattern DOSE = Pattern.compile("[1-9][0-9]?");
  private static final Pattern TIME =
      Pattern.compile(
          "([0-9]{4}-[0-9]{2}-[0-9]{2})[T ]([0-9]{2}:[0-9]{2}:[0-9]{2})(Z|[+-][0-9]{2}(?::?[0-9]{2})?)");

  private final Fields fields;
  private CborMap entry = CborMap.EMPTY;

  private Entries(Fields fields) {
    this.fields = fields;
  }

  /** The entry without its identifier. {@code authority} issues it unless it names another. */
  static CborMap read(Group group, Fields fields, String authority) {
    return Clause.under(clause(group), () -> new Entries(fields).read(group, authority));
  }

  static String clause(Group group) {
    return switch (group) {
      case VACCINATION -> "Annex V 4.1";
      case TEST -> "Annex V 4.2";
      case RECOVERY -> "Annex V 4.3";
    };
  }

  private CborMap read(Group group, String authority) {
    put(
        "tg",
        fields.has("tg") ? fixed("tg", "Annex II 1", CodeSystem.COVID_19) : CodeSystem.COVID_19);
    switch (group) {
      case VACCINATION -> vaccination();
      case TEST -> test();
      case RECOVERY -> recovery();
    }
    put("co", code("co"));
    put("is", fields.has("is") ? fields.text("is", MAX_TEXT) : authority);
    return entry;
  }

  private void vaccination() {
    for (String field : List.of("vp", "mp", "ma")) {
      put(field, code(field));
    }
    int number = dose("dn");
    int total = dose("sd");
    if (number > total && total != 1) {
      throw fields.invalid(
          "dn",
          "%d/%d is not a way to write a dose. A booster is %1$d/1 after a one-dose series, and %1$d/%1$d otherwise (Annex II 5.2)."
              .formatted(number, total));
    }
    entry = entry.with("dn", Cbor.of(number)).with("sd", Cbor.of(total));
    put("dt", fields.date("dt").toString());
  }

  private void test() {
    String type = fixed("tt", "Annex II 7", CodeSystem.NUCLEIC_ACID_TEST, CodeSystem.ANTIGEN_TEST);
    put("tt", type);
    if (type.equals(CodeSystem.ANTIGEN_TEST)) {
      require(fields.has("ma"), "ma", "an antigen test needs its device's identifier");
      require(!fields.has("nm"), "nm", "an antigen test is named by ma, and must not have this");
      put("ma", code("ma"));
    } else {
      require(fields.has("tc"), "tc", "a nucleic acid test needs its testing centre");
      require(!fields.has("ma"), "ma", "a nucleic acid test must not have this");
    }
    if (fields.has("nm")) {
      put("nm", fields.text("nm", MAX_TEXT));
    }
    if (fields.has("tc")) {
      int[] kept = fields.text("tc", MAX_CENTRE).codePoints().limit(MAX_TEXT).toArray();
      put("tc", new String(kept, 0, kept.length).strip());
    }
    put("sc", sampleTime());
    put("tr", fixed("tr", "Annex II 9", CodeSystem.NOT_DETECTED, CodeSystem.DETECTED));
  }

  private void recovery() {
    LocalDate positive = fields.date("fr");
    LocalDate from = fields.date("df");
    LocalDate until = fields.date("du");
    LocalDate earliest = positive.plusDays(EARLIEST_RECOVERY_DAYS);
    LocalDate latest = positive.plusDays(LATEST_RECOVERY_DAYS);
    if (from.isBefore(earliest)) {
      throw fields.invalid(
          "df", "this must be at least 11 days after fr: " + earliest + " or later (Annex V 4.3).");
    } else if (until.isAfter(latest)) {
      throw fields.invalid(
          "du", "this must be at most 180 days after fr: " + latest + " or earlier (Annex V 4.3).");
    } else if (until.isBefore(from)) {
      throw fields.invalid("du", "this must not be before df (Annex V 4.3).");
    }
    put("fr", positive.toString());
    put("df", from.toString());
    put("du", until.toString());
  }

  /** Takes the Annex's four forms of an offset, and writes the two that the schema allows too. */
  private String sampleTime() {
    Matcher time = TIME.matcher(fields.raw("sc").strip());
    try {
      if (time.matches()) {
        LocalDateTime local = LocalDateTime.parse(time.group(1) + "T" + time.group(2));
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
            local.atOffset(ZoneOffset.of(time.group(3))));
      }
    } catch (DateTimeException notATime) {
      // Reported below.
    }
    throw fields.invalid(
        "sc",
        "this must be a real time with seconds and a zone, such as 2027-08-20T12:03:12+02:00 (Annex V 4.2).");
  }

  private int dose(String field) {
    String text = fields.required(field).asText().strip();
    if (!DOSE.matcher(text).matches()) {
      throw fields.invalid(field, "this must be a whole number from 1 to 99 (Annex V 4.1).");
    }
    return Integer.parseInt(text);
  }

  /** Many codes are all digits, and reach JSON as numbers by way of a spreadsheet. */
  private String code(String field) {
    JsonNode value = fields.required(field);
    return value.isIntegralNumber() && value.canConvertToLong()
        ? value.asText()
        : fields.text(field, MAX_TEXT);
  }

  private String fixed(String field, String clause, String... codes) {
    String code = code(field);
    if (!List.of(codes).contains(code)) {
      throw fields.invalid(
          field,
          "%s is not %s (%s).".formatted(Problem.quote(code), String.join(" or ", codes), clause));
    }
    return code;
  }

  private void require(boolean kept, String field, String rule) {
    if (!kept) {
      throw fields.invalid(field, rule + " (Annex V 4.2).");
    }
  }

  private void put(String field, String value) {
    entry = entry.with(field, Cbor.of(value));
  }
}
