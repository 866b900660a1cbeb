package org.cardseal.issuing.uploads;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cardseal.bytes.Bytes;
import org.cardseal.client.Reply;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.documents.table.Column;
import org.cardseal.documents.table.TableReader;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Item;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UploadsTest {
  private static final Bytes KEY = Bytes.utf8("k".repeat(Uploads.KEY_BYTES));
  private static final Map<String, Object> READ =
      Map.of("type", "parking", "key", KEY, "pieces", 2);

  @TempDir Path scratch;
  @AutoClose private TestAuthority authority;

  @BeforeEach
  void start() throws IOException {
    authority = new TestAuthority(scratch);
  }

  @Test
  void piecesAreReadAsOneFileAndAreGoneAfterAnHour() throws IOException {
    upload(1, "CIMEN-1,2031-12-30");
    assertThat(authority.api.post("/v1/tables", READ).status()).isEqualTo(410);
    upload(0, "serial,expires\nSPE");

    JsonNode table = authority.api.post("/v1/tables", READ).orThrow().json();

    assertThat(table.at("/rows/0/values/serial").asText()).isEqualTo("SPECIMEN-1");
    authority.clock.advance(Duration.ofHours(1));
    assertThat(authority.api.post("/v1/tables", READ).status()).isEqualTo(410);
  }

  @Test
  void storedPieceHoldsNeitherItsTextNorItsKey() throws IOException {
    upload(0, "a diagnosis in an extra column");

    List<Item> stored =
        authority.backend.records().query("upload#" + JvmCrypto.digest(KEY).hex() + "#0", "", 9);

    assertThat(stored).hasSize(1);
    Bytes kept = stored.get(0).as(Uploads.Piece.class).encrypted();
    assertThat(new String(kept.toArray(), ISO_8859_1)).doesNotContain("diagnosis");
    assertThat(stored.get(0).value()).doesNotContain(Json.text(KEY));
  }

  @Test
  void longTableComesInPagesThatFitALambdasReply() throws IOException {
    Bytes file =
        Bytes.utf8(
            IntStream.range(0, 40_000)
                .mapToObj(i -> "N" + i + ",2031-12-30\n")
                .collect(Collectors.joining("", "serial,expires\n", "")));

    Reply first = authority.api.post("/v1/tables", Map.of("type", "parking", "data", file));
    int got = first.json().get("rows").size();
    JsonNode second =
        authority
            .api
            .post("/v1/tables", Map.of("type", "parking", "data", file, "from", got))
            .json();

    assertThat(Json.text(first.text()).length()).isLessThan(5_000_000);
    assertThat(second.at("/rows/0/values/serial").asText()).isEqualTo("N" + got);
    assertThat(got + second.get("rows").size())
        .isEqualTo(second.get("total").asInt())
        .isEqualTo(40_000);
  }

  @Test
  void mistypedDateThatWouldDecideTheOrderIsNamedToTheConsoleAndByTheCommand() throws IOException {
    String text =
        IntStream.range(0, 49)
            .mapToObj(i -> "T-" + i + ";01/03/2031\n")
            .collect(Collectors.joining("", "serial;expires\n", "T-49;01/13/2031\n"));
    Path file = Files.writeString(scratch.resolve("cards.csv"), text);

    Reply reply =
        authority.api.post("/v1/tables", Map.of("type", "parking", "data", Bytes.utf8(text)));

    assertThat(reply.problem()).contains("\"01/13/2031\" in row 51");
    assertThat(reply.json().get("setting").asText()).isEqualTo("date-order");
    assertThat(authority.command("issue", "parking", file, "--dry-run").err())
        .contains("\"01/13/2031\" in row 51", "--date-order day-first");
  }

  @Test
  void oversizedOrMisplacedPieceIsRefusedByItsField() throws IOException {
    assertThat(post(0, "x".repeat(Uploads.PIECE_BYTES)).status()).isEqualTo(204);
    assertThat(post(0, "x".repeat(Uploads.PIECE_BYTES + 1)).problem()).startsWith("data:");
    assertThat(post(Uploads.MAX_PIECES, "x").problem()).startsWith("index:");
  }

  @Test
  void everyTypeCanBeReadFromATableAndPrinted() throws IOException {
    assertThat(authority.api.get("/v1/types").json().get("types"))
        .map(type -> Json.bind(type, TypeDescription.class))
        .isNotEmpty()
        .allSatisfy(
            type -> {
              assertThat(type.prints()).as(type.type().name()).isNotEmpty();
              List<String> names = type.columns().stream().map(Column::name).toList();
              Bytes file = Bytes.utf8(String.join(",", names) + "\nx");
              assertThat(
                      new TableReader(type.type().name(), type.columns(), Map.of())
                          .read(file)
                          .headers())
                  .containsOnlyKeys(names);
            });
  }

  private void upload(int index, String text) throws IOException {
    post(index, text).orThrow();
  }

  private Reply post(int index, String text) throws IOException {
    return authority.api.post(
        "/v1/uploads", Map.of("key", KEY, "index", index, "data", Bytes.utf8(text)));
  }
}
