package org.cardseal.types.dcc.issuing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cardseal.dcc.CodeSystem;
import org.cardseal.dcc.Group;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Faults;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.json.Json;
import org.cardseal.types.dcc.valuesets.Codes;
import org.jspecify.annotations.Nullable;

/**
 * A request in either of its forms, taken apart so that one set of rules serves both, and each
 * complaint names the field as the caller wrote it.
 *
 * @param top where {@code dob}, {@code serial} and {@code expires} are
 * @param names where the holder's names are, under the keys {@code family} and {@code given}
 * @param kind null if a row does not show it; see {@link #group}
 * @param entry where the fields of the one vaccination, test or recovery are
 */
record Submission(
    Fields top, Fields names, String family, String given, @Nullable Group kind, Fields entry) {
  private static final List<String> EITHER_FORM =
      List.of("type", "serial", "expires", "nameLanguage", "ver", "dob");
  private static final List<String> FLAT_NAMES = List.of("familyName", "givenName", "fnt", "gnt");
  private static final List<String> ANY_ENTRY = List.of("tg", "co", "is", "ci");
  private static final List<String> OF_KINDS =
      Arrays.stream(Group.values()).flatMap(kind -> kind.fields().stream()).distinct().toList();

  static Submission of(Fields request, Codes codes) {
    boolean nested = Stream.of("nam", "v", "t", "r").anyMatch(request::has);
    return Clause.under(
        "Annex V 3", () -> nested ? nested(request) : flat(withoutBlanks(request), codes));
  }

  boolean isRow() {
    return !family.equals("fn");
  }

  /**
   * Its kind.
   *
   * @throws Refusal if a row has the fields of no kind, or of several
   */
  Group group() {
    if (kind != null) {
      return kind;
    }
    Refusal refusal =
        entry.invalid(
            "vp",
            "not-one-kind",
            "a certificate must have the details of exactly one of a vaccination, a test and a recovery (Annex V 3.3).");
    List<String> filled = filled(entry);
    String labels = String.join(", ", filled.stream().map(DccColumns::quoted).toList());
    throw filled.isEmpty()
        ? refusal
        : refusal.adding(
            Coded.of(
                "fields-filled-in",
                "These are filled in: {}.",
                new Refusal.Worded(String.join(", ", filled), labels)));
  }

  void requireKnownFields() {
    if (isRow()) {
      allow(
          top,
          List.of(EITHER_FORM, FLAT_NAMES, ANY_ENTRY, kind == null ? OF_KINDS : kind.fields()));
    } else {
      Faults.checkAll(
          () -> allow(top, List.of(EITHER_FORM, List.of("nam", "v", "t", "r"))),
          () -> allow(entry, List.of(ANY_ENTRY, group().fields())),
          () -> allow(names, List.of(List.of("fn", "gn", "fnt", "gnt"))));
    }
  }

  /** The structure of Annex V. */
  private static Submission nested(Fields request) {
    Group group =
        only(kind -> request.has(kind.key()))
            .orElseThrow(
                () ->
                    request.invalid(
                        "v",
                        "not-one-group",
                        "a certificate must have exactly one of v, t and r (Annex V 3.3)."));
    JsonNode entries = request.required(group.key());
    if (!entries.isArray() || entries.size() != 1) {
      throw request.invalid(
          group.key(),
          "not-one-entry",
          "this must be an array of exactly one entry (Annex V 3.3).");
    }
    Fields entry =
        request.holding(Json.object().set(group.key(), entries.get(0))).object(group.key());
    return new Submission(request, request.object("nam"), "fn", "gn", group, entry);
  }

  /** A table's row, whose kind shows in the cells that are filled. */
  private static Submission flat(Fields row, Codes codes) {
    List<String> filled = filled(row);
    Group group = only(kind -> kind.fields().containsAll(filled)).orElse(null);
    Fields coded = group == null ? row : withCodesForNames(row, group, codes);
    return new Submission(coded, coded, "familyName", "givenName", group, coded);
  }

  /** Those of a row's fields that belong to some kinds and not to others. */
  private static List<String> filled(Fields row) {
    return OF_KINDS.stream().filter(row::has).toList();
  }

  /** A clerk knows a vaccine by its name. */
  private static Fields withCodesForNames(Fields row, Group group, Codes codes) {
    ObjectNode coded = row.json().deepCopy();
    for (CodeSystem system : CodeSystem.values()) {
      JsonNode cell = coded.path(system.field());
      if (system.isUsedIn(group) && cell.isTextual()) {
        coded.put(system.field(), codes.code(system, cell.textValue().strip()));
      }
    }
    return row.holding(coded);
  }

  /**
   * A blank cell is a field left out, but for {@code dob}, where it says that the date is unknown.
   */
  private static Fields withoutBlanks(Fields row) {
    ObjectNode filled = Json.object();
    for (Map.Entry<String, JsonNode> cell : row.json().properties()) {
      JsonNode value = cell.getValue();
      if (cell.getKey().equals("dob")
          || !(value.isNull() || (value.isTextual() && value.asText().isBlank()))) {
        filled.set(cell.getKey(), value);
      }
    }
    return row.holding(filled);
  }

  private static Optional<Group> only(Predicate<Group> isPresent) {
    List<Group> present = Arrays.stream(Group.values()).filter(isPresent).toList();
    return present.size() == 1 ? Optional.of(present.get(0)) : Optional.empty();
  }

  /** Annex I 4 allows no national data. */
  private static void allow(Fields fields, List<List<String>> names) {
    String[] known = names.stream().flatMap(List::stream).toArray(String[]::new);
    Clause.under("Annex I 4", () -> fields.allowOnly(known));
  }

  @Override
  public String toString() {
    return "Submission[" + kind + "]";
  }
}
