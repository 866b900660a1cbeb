package org.cardseal.issuing.registry;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.client.Reply;
import org.cardseal.credential.Status;
import org.cardseal.fixture.Dccs;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.fixture.Vehicles;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Write;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RevokingByCodeTest {
  @TempDir Path scratch;
  @AutoClose private TestAuthority authority;

  @BeforeEach
  void start() throws IOException {
    authority = new TestAuthority(scratch);
  }

  private ObjectNode request(String type, String serial) {
    return switch (type) {
      case "dcc" -> Dccs.vaccination(authority.clock).put("serial", serial);
      case "vehicle" -> Vehicles.request(serial);
      default -> authority.card(serial).put("type", type);
    };
  }

  private Reply revoke(Bytes code) throws IOException {
    return authority.api.post("/v1/revocations", Map.of("code", code, "reason", "stolen"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"disability", "parking", "dcc", "vehicle"})
  void cardIsEnteredAsTheRegistryWouldHaveHadIt(String type) throws Exception {
    Bytes other = authority.issue(request(type, "OTHER"));
    JsonNode issued = authority.api.post("/v1/cards", request(type, "LOST")).orThrow().json();
    Registry registry = new Registry(authority.backend.records());
    CardRecord forgotten = registry.byId(issued.get("id").asText());
    Records records = authority.backend.records();
    records.commit(
        new Write.Delete(
            records.get(Registry.cardKey(forgotten.type(), forgotten.serial())).orElseThrow()));

    assertThat(revoke(TestAuthority.code(issued)).status()).isEqualTo(201);
    assertThat(revoke(TestAuthority.code(issued)).status()).isEqualTo(200);

    CardRecord entered = registry.bySerial(forgotten.type(), forgotten.serial());
    assertThat(entered.revocation()).isEqualTo(forgotten.revocation());
    assertThat(entered.expires()).isEqualTo(forgotten.expires());
    assertThat(authority.verify(TestAuthority.code(issued)).status()).isEqualTo(Status.REVOKED);
    assertThat(authority.verify(other).status()).isEqualTo(Status.VALID);
    assertThat(authority.api.post("/v1/cards", request(type, "LOST")).status()).isEqualTo(409);
  }

  @Test
  void registeredCardIsRevokedFromAPictureOfIt() throws Exception {
    String id = authority.api.post("/v1/cards", authority.card("KNOWN")).json().get("id").asText();
    Path picture =
        Files.write(
            scratch.resolve("qr.png"),
            authority.api.get("/v1/cards/" + id + "/qr.png").body().toArray());

    assertThat(authority.command("revoke", "parking", "--code", picture, "--reason", "lost").err())
        .contains("no code of the type parking");
    assertThat(authority.command("revoke", "--code", picture, "--reason", "lost").out())
        .contains("KNOWN is revoked");
    assertThat(authority.api.get("/v1/cards/" + id).json().get("status").asText())
        .isEqualTo("revoked");
  }

  @Test
  void codeThatWeDidNotSealRevokesNothing() throws Exception {
    Bytes ours = authority.issue(authority.card("SAME"));
    try (TestAuthority other = new TestAuthority(scratch.resolve("other"))) {
      assertThat(revoke(other.issue(other.card("SAME"))).json().get("code").asText())
          .isEqualTo("code-not-ours");
    }
    for (Bytes junk : List.of(ours.slice(0, 40), Bytes.utf8("hello"), Bytes.EMPTY)) {
      assertThat(revoke(junk).json().get("code").asText()).isEqualTo("code-unreadable");
    }
    assertThat(authority.verify(ours).status()).isEqualTo(Status.VALID);
  }
}
