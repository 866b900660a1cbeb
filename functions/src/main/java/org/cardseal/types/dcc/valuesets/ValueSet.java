package org.cardseal.types.dcc.valuesets;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Refusal;

/** One value set, read from the JSON in which the eHealth Network publishes it. */
public record ValueSet(String id, LocalDate date, Map<String, Value> values) {
  /** The list of test devices, the largest, has some hundreds. */
  static final int MAX_VALUES = 2000;

  private static final int MAX_CODE = 80;
  private static final int MAX_NAME = 300;
  private static final Pattern ID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,99}");
  private static final Pattern CODE = Pattern.compile("[^\\p{C}]{1," + MAX_CODE + "}");
  private static final Pattern SPACES = Pattern.compile("[\\p{Z}\\s]+");
  private static final String VALUES = "valueSetValues";

  /** A code's name, and whether it may still be issued. */
  public record Value(String name, boolean active) {}

  public ValueSet {
    values = Collections.unmodifiableMap(new TreeMap<>(values));
  }

  static boolean isId(String text) {
    return ID.matcher(text).matches();
  }

  /** Members that it does not know, such as {@code system}, are left alone. */
  static ValueSet read(JsonNode json) {
    Fields document = Fields.of(json);
    String id = document.raw("valueSetId");
    if (!isId(id)) {
      throw document.invalid(
          "valueSetId", "bad-value-set-id", "this may hold up to 100 letters, digits and hyphens.");
    }
    Fields codes = document.object(VALUES);
    if (codes.json().isEmpty() || codes.json().size() > MAX_VALUES) {
      throw document.invalid(VALUES, "bad-code-count", "this must hold 1 to {} codes.", MAX_VALUES);
    }
    Map<String, Value> values = new TreeMap<>();
    for (Map.Entry<String, JsonNode> member : codes.json().properties()) {
      String code = member.getKey();
      if (!CODE.matcher(code).matches()) {
        throw document.invalid(
            VALUES, "bad-code", "{} is not a code of 1 to 80 characters.", Refusal.quote(code));
      }
      values.put(code, value(codes.object(code)));
    }
    return new ValueSet(id, document.date("valueSetDate"), values);
  }

  private static Value value(Fields value) {
    value.required("active");
    boolean active = value.flag("active");
    // Published names have been seen to hold tabs and line breaks.
    String name = SPACES.matcher(value.raw("display")).replaceAll(" ").strip();
    if (name.isEmpty() || name.length() > MAX_NAME) {
      throw value.invalid(
          "display", "bad-code-name", "this must be a name of 1 to {} characters.", MAX_NAME);
    }
    return new Value(name, active);
  }
}
