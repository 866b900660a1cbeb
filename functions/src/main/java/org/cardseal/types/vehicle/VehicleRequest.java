package org.cardseal.types.vehicle;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cardseal.authority.keys.Authority;
import org.cardseal.documents.table.Column;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Refusal;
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
    request.allowOnly(
        Stream.concat(Stream.of("type"), VehicleColumns.ALL.stream().map(Column::name))
            .toArray(String[]::new));
    MemberState state =
        MemberState.of(authority.country())
            .orElseThrow(
                () ->
                    Refusal.conflict(
                            "not-member-state",
                            "the directive has no sign for {}, which is not a member state.",
                            authority.country())
                        .about("type"));
    Map<String, String> values = new HashMap<>();
    values.put("state", state.ownName());
    values.put("authority", authority.name());
    for (Map.Entry<String, JsonNode> member : request.json().properties()) {
      String value = typed(request, member.getKey());
      if (!value.isBlank() && !OPTIONS.contains(member.getKey())) {
        values.put(member.getKey(), value);
      }
    }
    values.put("serial", serial(request));
    int part = option(request, "part", PARTS, List.of("I", "II")) + 1;
    Edition edition =
        option(request, "edition", EDITIONS, EDITIONS) == EDITIONS.indexOf("2025")
            ? Edition.DRAFT_2025
            : Edition.DIRECTIVE_2003;
    List<String> registeredNames = SETS.stream().map(CharacterSet::label).toList();
    int set = option(request, "characterSet", CHARACTER_SETS, registeredNames);
    try {
      Registration registration =
          new Registration(Math.max(1, part), edition, set < 0 ? null : SETS.get(set), values);
      return new VehicleDraft(registration, Imprint.of(state, part, registration));
    } catch (FieldException e) {
      throw request.invalid(e.code(), "vehicle-field-refused", "this {}.", e.problem());
    }
  }

  /** The document number, spaced as the chip will hold it. */
  static String serial(Fields request) {
    String serial = request.text("serial", MAX_SERIAL).replaceAll("\\h+", " ");
    if (serial.contains("\u00ad")) {
      throw request.invalid(
          "serial",
          "invisible-character",
          "this holds the invisible character {}.",
          Refusal.codePoint(0xAD));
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
