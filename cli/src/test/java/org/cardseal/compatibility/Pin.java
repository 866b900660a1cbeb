package org.cardseal.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.json.Json;

/**
 * The JSON of one stored record, with every member filled in. A text such as {@code "lost|stolen"}
 * lists each value that the member may have.
 */
record Pin(String name, JsonNode json) {
  /** Enough examples for each listed value to be in one. */
  List<JsonNode> examples() {
    return IntStream.range(0, mostChoices(json)).mapToObj(n -> example(json, n)).toList();
  }

  /** How {@code type} fails to read an example and write it back the same, if it does. */
  Optional<String> changeBy(Class<?> type) {
    for (JsonNode example : examples()) {
      try {
        JsonNode written = Json.parse(Bytes.utf8(Json.text(Json.bind(example, type))));
        if (!written.equals(example)) {
          return Optional.of("reads " + example + " and writes " + written);
        }
      } catch (IllegalArgumentException e) {
        return Optional.of("cannot read " + example + ": " + e.getMessage());
      }
    }
    return Optional.empty();
  }

  private static String[] choices(JsonNode text) {
    return text.asText().split("\\|");
  }

  private static int mostChoices(JsonNode json) {
    return json.isTextual()
        ? choices(json).length
        : json.valueStream().mapToInt(Pin::mostChoices).max().orElse(1);
  }

  private static JsonNode example(JsonNode json, int number) {
    if (json.isTextual()) {
      return TextNode.valueOf(choices(json)[number % choices(json).length]);
    } else if (json.isArray()) {
      ArrayNode array = Json.object().arrayNode();
      json.forEach(element -> array.add(example(element, number)));
      return array;
    } else if (json.isObject()) {
      ObjectNode object = Json.object();
      json.forEachEntry((member, value) -> object.set(member, example(value, number)));
      return object;
    }
    return json;
  }
}
