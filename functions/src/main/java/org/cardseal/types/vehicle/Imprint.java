package org.cardseal.types.vehicle;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.json.Json;
import org.cardseal.types.MemberState;
import org.cardseal.vehicle.Field;
import org.cardseal.vehicle.Registration;
import org.cardseal.vehicle.Registration.Edition;

/**
 * What is printed on a certificate. The chip does not hold all of it, so it is kept in the code's
 * zip, beside the six files. It is not signed, and no verifier reads it.
 *
 * @param version of this format
 * @param part 1 or 2, or 0 for a certificate in one part
 * @param values as {@link Registration#values}
 */
record Imprint(
    int version, MemberState state, int part, Edition edition, Map<String, String> values) {
  static final String FILE = "printed.json";
  private static final int VERSION = 1;

  static Imprint of(MemberState state, int part, Registration registration) {
    return new Imprint(VERSION, state, part, registration.edition(), registration.values());
  }

  /** From a code that this authority made. */
  static Imprint in(Bytes code) {
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(code.toArray()))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (entry.getName().equals(FILE)) {
          JsonNode json = Json.parse(Bytes.of(zip.readAllBytes()));
          if (json.path("version").asInt() == VERSION) {
            return Json.bind(json, Imprint.class);
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    throw Refusal.conflict(
        "card-too-new", "This certificate was issued by a later version of Cardseal.");
  }

  /** Whether a field has a code such as C.1.1, rather than a name of ours such as state. */
  static boolean isHarmonised(Field field) {
    return Character.isUpperCase(field.code().charAt(0));
  }

  Bytes toJson() {
    return Bytes.utf8(Json.text(this));
  }

  /** The value, or an empty string. */
  String value(String code) {
    return values.getOrDefault(code, "");
  }

  /** The fields to print, in order: those that have a value, and the mandatory ones regardless. */
  List<Field> fields() {
    return Registration.inputs(Math.max(1, part), edition).stream()
        .filter(field -> isHarmonised(field))
        .filter(field -> values.containsKey(field.code()) || isMandatory(field))
        .toList();
  }

  /**
   * Whether the card itself must show it. A field that has no tag is not on the chip, so it must be
   * printed.
   */
  boolean isMandatory(Field field) {
    boolean ofDraft =
        Registration.DRAFT_REQUIRES.contains(field.code()) || field.code().equals("X");
    return field.need() != Field.Need.OPTIONAL
        || (edition == Edition.DRAFT_2025 && ofDraft)
        || (values.containsKey(field.code()) && (field.isInFileA() || field.path().isEmpty()));
  }

  /** Its code in print, where C.2 is simply repeated for a second owner. */
  static String code(Field field) {
    return field.code().replace("#2", "");
  }

  /** Its value in print: with its unit, in words for C.4, and a dash where none applies. */
  String shown(Field field) {
    String value = value(field.code());
    if (value.isEmpty()) {
      return "-";
    } else if (field.kind() == Field.Kind.FLAG) {
      return String.join(" / ", words(own -> own.ownership().get(Integer.parseInt(value))));
    }
    return (value + " " + field.unitOf(value)).strip();
  }

  /** In each of the state's languages, as is {@link #union}. */
  List<String> titles() {
    return words(own -> own.title(part));
  }

  String union() {
    return String.join(
        " / ", words(edition == Edition.DRAFT_2025 ? Wording::union : Wording::community));
  }

  private List<String> words(Function<Wording, String> phrase) {
    return Wording.of(state).stream().map(phrase).toList();
  }

  /** Leaves out the names, so that they cannot reach a log. */
  @Override
  public String toString() {
    return "Imprint[" + state + "]";
  }
}
