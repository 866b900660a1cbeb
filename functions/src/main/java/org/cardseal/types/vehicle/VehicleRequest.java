package org.cardseal.types.vehicle;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cardseal.authority.keys.Authority;
import org.cardseal.documents.table.Column;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Faults;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Refusal;
import org.cardseal.types.MemberState;
import org.cardseal.vehicle.CharacterSet;
import org.cardseal.vehicle.FieldException;
import org.cardseal.vehicle.Registration;
import org.cardseal.vehicle.Registration.Edition;

/** Reads a request: one flat object, with values by their harmonised codes. */
final class VehicleRequest {
  static final List<String> PARTS = List.of("1", "2");

  static final List<String> EDITIONS = List.of("2003", "2025");

  static final List<String> CHARACTER_SETS = List.of("latin-1", "cyrillic", "greek", "latin-2");

  private static final List<CharacterSet> SETS =
      List.of(
          CharacterSet.LATIN_1, CharacterSet.CYRILLIC, CharacterSet.GREEK, CharacterSet.LATIN_2);

  private static final List<String> OPTIONS = List.of("type", "part", "edition", "characterSet");

  /** What fits on one line of the card. */
  private static final int MAX_SERIAL = 32;

  /** Room for any spacing around the longest value, and a bound on the work of tidying it. */
  private static final int MAX_TYPED = 1000;

  private VehicleRequest() {}

  static VehicleDraft read(Fields request, Authority authority) {
    List<String> members =
        Stream.concat(Stream.of("type"), VehicleColumns.ALL.stream().map(Column::name)).toList();
    Faults faults = new Faults();
    faults.check(() -> request.allowOnly(members.toArray(String[]::new)));
    MemberState state = faults.read(() -> state(request, authority)).orElseThrow(faults::refusal);
    Map<String, String> values = new LinkedHashMap<>();
    values.put("state", state.ownName());
    values.put("authority", authority.name());
    for (String name : members) {
      faults
          .read(() -> typed(request, name))
          .filter(value -> !value.isBlank() && !OPTIONS.contains(name))
          .ifPresent(value -> values.put(name, value));
    }
    faults.check(() -> values.put("serial", serial(request)));
    Optional<Integer> part =
        faults.read(() -> option(request, "part", PARTS, List.of("I", "II")) + 1);
    Optional<Edition> edition = faults.read(() -> edition(request));
    List<String> registeredNames = SETS.stream().map(CharacterSet::label).toList();
    Optional<CharacterSet> set =
        faults
            .read(() -> option(request, "characterSet", CHARACTER_SETS, registeredNames))
            .filter(place -> place >= 0)
            .map(SETS::get);
    try {
      // Where the part or the edition is in doubt, the one that has every field stands in for it.
      int number = Math.max(1, part.orElse(1));
      Edition usual = number == 1 ? Edition.DRAFT_2025 : Edition.DIRECTIVE_2003;
      Registration registration =
          new Registration(number, edition.orElse(usual), set.orElse(null), values);
      faults.refuseIfAny();
      return new VehicleDraft(registration, Imprint.of(state, part.orElseThrow(), registration));
    } catch (FieldException refused) {
      boolean knowsWhatIsRequired = part.isPresent() && edition.isPresent();
      refused.all().stream()
          .filter(fault -> knowsWhatIsRequired || values.containsKey(fault.code()))
          .forEach(
              fault -> faults.add(refusal(request, fault.code(), fault.problem(), cause(fault))));
      throw faults.refusal();
    }
  }

  /**
   * Refuses a value by the directive's rules.
   *
   * @param problem in English, as in {@link FieldException}
   * @param cause the same, for a translation
   */
  static Refusal refusal(Fields request, String code, String problem, Coded cause) {
    return request.invalid(code, "vehicle-field-refused", "this {}.", problem).because(cause);
  }

  private static Coded cause(FieldException fault) {
    return switch (fault.rule()) {
      case REQUIRED -> Coded.of("vehicle-value-required", "This is required.");
      case EDITION -> Coded.of("vehicle-other-edition", "This is not for this part and edition.");
      case LENGTH -> Coded.of("vehicle-value-too-long", "This is too long.");
      case SHORTENED -> Coded.of("vehicle-number-shortened", "A spreadsheet has shortened this.");
      case DATE -> Coded.of("vehicle-bad-date", "This is not a real date.");
      case OWNERSHIP -> Coded.of("vehicle-bad-ownership", "This must be 0, 1 or 2.");
      case NUMBER -> Coded.of("vehicle-bad-number", "This is not a number that the field takes.");
      case CHARACTER_SET ->
          Coded.of(
              "vehicle-letter-not-in-set",
              "The character set lacks {}.",
              Refusal.character(fault.letter()));
    };
  }

  /** The day that a field gives, unless it is empty or no date. */
  static Optional<LocalDate> day(Fields request, String code) {
    return Optional.ofNullable(Registration.day(typed(request, code)))
        .map(day -> LocalDate.of(day.year(), day.month(), day.day()));
  }

  private static MemberState state(Fields request, Authority authority) {
    return MemberState.of(authority.country())
        .orElseThrow(
            () ->
                request.about(
                    "type",
                    Refusal.conflict(
                        "not-member-state",
                        "the directive has no sign for {}, which is not a member state.",
                        authority.country())));
  }

  private static Edition edition(Fields request) {
    return option(request, "edition", EDITIONS, EDITIONS) == EDITIONS.indexOf("2025")
        ? Edition.DRAFT_2025
        : Edition.DIRECTIVE_2003;
  }

  /** The document number, spaced as the chip will hold it. */
  static String serial(Fields request) {
    String serial = request.text("serial", MAX_SERIAL).replaceAll("\\h+", " ");
    if (serial.contains("\u00ad")) {
      throw request.invalid(
          "serial",
          "invisible-character",
          "this holds the invisible character {}.",
          Refusal.character(0xAD));
    }
    return serial;
  }

  /** The place of the choice among {@code words} or their {@code others}, or -1 if none is made. */
  private static int option(Fields request, String name, List<String> words, List<String> others) {
    String word = typed(request, name).strip();
    for (int i = 0; i < words.size(); i++) {
      if (word.equalsIgnoreCase(words.get(i)) || word.equalsIgnoreCase(others.get(i))) {
        return i;
      }
    }
    if (word.isEmpty()) {
      return -1;
    }
    throw request.invalid(
        name,
        "not-a-choice",
        "{} is not one of {}.",
        Refusal.quote(word),
        String.join(", ", words));
  }

  /** A value as text. JSON may give a number bare, and an absent value as null. */
  private static String typed(Fields request, String name) {
    JsonNode value = request.json().path(name);
    String text;
    if (!request.has(name)) {
      text = "";
    } else if (value.isNumber() && Double.isFinite(value.doubleValue())) {
      text = value.decimalValue().stripTrailingZeros().toPlainString();
    } else {
      text = request.raw(name);
    }
    if (text.length() > MAX_TYPED) {
      throw request.invalid(name, "far-too-long", "this is far too long.");
    }
    return text;
  }
}
