package org.cardseal.documents.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.cardseal.bytes.Bytes;
import org.cardseal.types.card.CardKind;

/** Reads tables of cards for the tests. */
final class Tables {
  static final String HEADER = "serial,givenName,familyName,expires\n";

  private Tables() {}

  static Table read(byte[] file, Map<Setting, String> settings) {
    return new TableReader("disability", CardKind.DISABILITY.columns(), settings)
        .read(Bytes.of(file));
  }

  static Table read(byte[] file) {
    return read(file, Map.of());
  }

  static Table read(String text) {
    return read(text.getBytes(UTF_8));
  }

  /** Each row as its problems or, if it has none, as its values between bars. */
  static List<String> shown(Table table) {
    return table.rows().stream()
        .map(
            row ->
                row.problems().isEmpty()
                    ? row.values()
                        .valueStream()
                        .skip(1)
                        .map(JsonNode::asText)
                        .collect(Collectors.joining("|"))
                    : String.join(" ", row.problems()))
        .toList();
  }

  static TableException refusal(byte[] file) {
    return assertThrows(TableException.class, () -> read(file));
  }

  static TableException refusal(String text) {
    return refusal(text.getBytes(UTF_8));
  }
}
