package org.cardseal.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.cardseal.bytes.Bytes;
import org.cardseal.fixture.Admin;
import org.cardseal.fixture.AtTheOffice;
import org.cardseal.fixture.Dccs;
import org.cardseal.fixture.Vehicles;
import org.cardseal.platform.json.Json;
import org.junit.jupiter.api.Test;

/** The console translates the server's labels by their English, so it must list them all. */
class ServerLabelsTest extends AtTheOffice {
  private static final Path LISTED = Path.of("../web-verifier/src/main/console/server/labels.json");
  private static final Path SENT = Path.of("target/labels.json");

  /** The choices of the other fields are figures, languages' codes, or a value set's names. */
  private static final Set<String> CHOICES_IN_WORDS = Set.of("characterSet");

  private final SortedSet<String> sent = new TreeSet<>();

  @Test
  void consoleListsEveryLabelThatTheServerSendsAndNoOther() throws IOException {
    noteTheTypes();
    Map<String, String> pattern = Map.of("parking", "P-{NNN}");
    new Admin(authority)
        .send("PUT", "/v1/register", Map.of("revision", 0, "serialPatterns", pattern))
        .orThrow();
    noteTheTypes();
    for (ObjectNode card :
        List.of(
            authority.card("1"),
            authority.card("2").put("type", "parking"),
            Dccs.vaccination(authority.clock),
            Vehicles.request("3"))) {
      note(authority.api.post("/v1/cards/preview", card).orThrow().json(), "name");
    }

    Files.writeString(
        SENT, sent.stream().collect(Collectors.joining("\",\n  \"", "[\n  \"", "\"\n]\n")));
    assertThat(Json.parse(Bytes.of(Files.readAllBytes(LISTED))))
        .map(JsonNode::asText)
        .as("Copy %s to %s, and translate what is new.", SENT, LISTED)
        .containsExactlyElementsOf(sent);
  }

  private void noteTheTypes() throws IOException {
    for (JsonNode type : authority.api.get("/v1/types").orThrow().json().get("types")) {
      for (String columns : List.of("columns", "tableColumns")) {
        note(type.get(columns), "label", "hint", "section");
      }
      for (JsonNode column : type.get("columns")) {
        if (CHOICES_IN_WORDS.contains(column.get("name").asText())) {
          column.get("choices").forEach(this::add);
        }
      }
      note(type.get("prints"), "label");
      note(type.get("letters"), "label");
      note(type.get("artwork"), "face");
    }
  }

  private void note(JsonNode part, String... members) {
    for (String member : members) {
      part.findValues(member).forEach(this::add);
    }
  }

  /** The console's phrases have ’ for ', which ICU messages take for quoting. */
  private void add(JsonNode label) {
    if (!label.asText().isEmpty()) {
      sent.add(label.asText().replace('\'', '’'));
    }
  }
}
