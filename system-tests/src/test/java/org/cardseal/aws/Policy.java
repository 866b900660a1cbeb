package org.cardseal.aws;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A role's statements, judged as IAM does: something must allow, and nothing may deny. */
record Policy(List<JsonNode> statements) {
  boolean allows(Access access) {
    Set<String> effects =
        statements.stream()
            .filter(statement -> covers(statement, access))
            .map(statement -> statement.get("Effect").asText())
            .collect(Collectors.toSet());
    return effects.equals(Set.of("Allow"));
  }

  /** Whether {@code text} fits one of the patterns, in which * stands for anything. */
  static boolean like(JsonNode patterns, String text) {
    return each(patterns).anyMatch(it -> text.matches(Pattern.quote(it).replace("*", "\\E.*\\Q")));
  }

  static Stream<String> each(JsonNode oneOrMany) {
    return (oneOrMany.isArray() ? oneOrMany.valueStream() : Stream.of(oneOrMany))
        .map(JsonNode::asText);
  }

  private static boolean covers(JsonNode statement, Access access) {
    return like(statement.required("Action"), access.action())
        && like(statement.required("Resource"), access.resource())
        && statement
            .path("Condition")
            .propertyStream()
            .allMatch(
                operator ->
                    operator
                        .getValue()
                        .propertyStream()
                        .allMatch(
                            key ->
                                holds(
                                    operator.getKey(),
                                    key.getValue(),
                                    access.context().getOrDefault(key.getKey(), List.of()))));
  }

  private static boolean holds(String operator, JsonNode wanted, List<String> values) {
    return switch (operator) {
      case "StringEquals" -> each(wanted).anyMatch(values::contains);
      case "ForAllValues:StringEquals" -> each(wanted).toList().containsAll(values);
      case "ForAllValues:StringLike" -> values.stream().allMatch(value -> like(wanted, value));
      case "Null" -> wanted.asBoolean() == values.isEmpty();
      default -> throw new IllegalArgumentException("The tests do not know " + operator);
    };
  }
}
