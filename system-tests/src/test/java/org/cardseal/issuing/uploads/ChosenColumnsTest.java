package org.cardseal.issuing.uploads;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.client.Reply;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.platform.json.Json;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChosenColumnsTest {
  @TempDir Path scratch;
  @AutoClose private TestAuthority authority;

  @BeforeEach
  void start() throws IOException {
    authority = new TestAuthority(scratch);
  }

  @Test
  void refusalHasACodedCauseAndTheHeadersAndAChoiceSettlesIt() throws IOException {
    String file = "Kód;Lejárat\nP-1;2031-12-30";

    JsonNode refusal = read(file, Map.of("type", "parking")).json();
    JsonNode table =
        read(file, Map.of("type", "parking", "columns", Map.of("Kód", "serial"))).json();

    assertThat(refusal.at("/code").asText()).isEqualTo("table-unreadable");
    assertThat(refusal.at("/cause/code").asText()).isEqualTo("table-column-missing");
    assertThat(refusal.at("/headings/0/sample").asText()).isEqualTo("P-1");
    assertThat(refusal.at("/headings/1/column").asText()).isEqualTo("expires");
    assertThat(table.at("/rows/0/values/serial").asText()).isEqualTo("P-1");
    assertThat(table.at("/rows/0/problems").isArray()).isTrue();
    assertThat(table.at("/codedNotes/0/code").asText()).isEqualTo("table-separator");
  }

  @Test
  void answerKeepsItsEnglishBesideItsCode() throws IOException {
    JsonNode answer =
        read("serial;expires\nP-1;03/04/2031", Map.of("type", "parking")).json().at("/answers/0");

    assertThat(answer.at("/meaning").asText()).isEqualTo("Day first: 03/04/2031 is 3 April");
    assertThat(answer.at("/codedMeaning/arguments/1").asText()).isEqualTo("2031-04-03");
  }

  @Test
  void choiceOfNoKnownColumnOrOfTheWrongFormIsRefused() throws IOException {
    assertThat(read("a\nb", Map.of("type", "parking", "columns", Map.of("a", "town"))).problem())
        .contains("There is no column \"town\"", "serial");
    assertThat(read("a\nb", Map.of("type", "parking", "columns", Map.of("a", 1))).problem())
        .startsWith("columns:");
  }

  @Test
  void listToRevokeIsReadInTheOfficesLanguage() throws IOException {
    JsonNode rows =
        read(
                "Kártya száma;Indok;Típus\nP-1;Elhunyt;\nP-2;Nem találja;Parkolókártya",
                Map.of(
                    "purpose",
                    "revoke",
                    "words",
                    Map.of("lost", "Nem találja", "parking", "Parkolókártya")))
            .json()
            .get("rows");

    assertThat(rows)
        .map(row -> row.get("values").toString())
        .containsExactly(
            "{\"serial\":\"P-1\",\"reason\":\"deceased\"}",
            "{\"serial\":\"P-2\",\"reason\":\"lost\",\"type\":\"parking\"}");
  }

  @Test
  void pageOfRowsThatAreAllAtFaultFitsALambdasReply() throws IOException {
    String file = "serial;expires;Born;Issued on\n" + "1;x;x;x\n".repeat(4000);

    Reply page = read(file, Map.of("type", "parking"));

    assertThat(page.json().get("rows").size()).isBetween(1, 3999);
    assertThat(Bytes.utf8(Json.text(page.text())).length()).isLessThan(5_000_000);
  }

  @Test
  void commandTakesTheChoiceAndRefusesOneForAHeaderThatIsNotThere() throws IOException {
    String expires = authority.card("").get("expires").asText();
    Path file =
        Files.writeString(scratch.resolve("cards.csv"), "Kód;Lejárat;Foto\nP-1;" + expires + ";x");

    assertThat(authority.command("issue", "parking", file, "--dry-run").err())
        .contains("--column HEADER=NAME");
    assertThat(
            authority
                .command(
                    "issue",
                    "parking",
                    file,
                    "--dry-run",
                    "--column",
                    "Kód=serial",
                    "--column",
                    "Foto=")
                .err())
        .contains("\"Kód\" is read as serial", "not used: Foto");
    assertThat(
            authority
                .command(
                    "issue",
                    "parking",
                    file,
                    "--dry-run",
                    "--column",
                    "Kód=serial",
                    "--column",
                    "Fot=")
                .err())
        .contains("a header that the file lacks");
  }

  private Reply read(String file, Map<String, Object> members) throws IOException {
    Map<String, Object> request = new HashMap<>(members);
    request.put("data", Bytes.utf8(file));
    return authority.api.post("/v1/tables", request);
  }
}
