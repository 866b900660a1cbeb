package org.cardseal.types.dcc.issuing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.cardseal.authority.keys.Authority;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.Zlib;
import org.cardseal.cbor.Cbor;
import org.cardseal.client.Reply;
import org.cardseal.cose.Sign1;
import org.cardseal.credential.Status;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.dcc.Cwt;
import org.cardseal.dcc.DccFormat;
import org.cardseal.fixture.CommandRun;
import org.cardseal.fixture.Dccs;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.platform.json.Json;
import org.cardseal.publishing.batch.Batch;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import se.digg.dgc.encoding.Base45;

/** A certificate's life: its identifier, its dates and its revocation. */
class DccIssuingTest {
  @TempDir Path scratch;
  @AutoClose private TestAuthority authority;

  @BeforeEach
  void start() throws IOException {
    authority = new TestAuthority(scratch);
  }

  @Test
  void revokingByIdentifierBatchesTheHashOfRAndReachesVerifiers() throws Exception {
    JsonNode issued = post(Dccs.vaccination(authority.clock)).orThrow().json();
    Bytes code = TestAuthority.code(issued);
    Bytes other = authority.issue(Dccs.recovery(authority.clock));

    CommandRun run =
        authority.command("revoke", "dcc", issued.get("serial").asText(), "--reason", "error");

    assertThat(run.exitCode()).isZero();
    assertThat(authority.verify(code).status()).isEqualTo(Status.REVOKED);
    assertThat(authority.verify(other).status()).isEqualTo(Status.VALID);
    byte[] compressed = Base45.getDecoder().decode(code.slice(4, code.length()).toArray());
    Bytes cose = Zlib.inflate(Bytes.of(compressed), 4096);
    Bytes r = Sign1.fromTagged(Cbor.decode(cose)).signature().slice(0, 32);
    Batch batch =
        authority.services.batchIndex().since(DccType.SCOPE, 0).findFirst().orElseThrow().batch();
    assertThat(batch.entries()).isEqualTo(JvmCrypto.digest(r).slice(0, 16));
    assertThat(batch.signer().hex()).isEqualTo(issued.get("signer").asText());
    assertThat(batch.expires()).isAfter(Instant.ofEpochSecond(token(code).expiresAt()));
  }

  @Test
  void sameRequestAgainFindsItsCertificateUnderAGeneratedIdentifier() throws IOException {
    ObjectNode request = Dccs.vaccination(authority.clock);

    Reply first = post(request);
    Reply again = post(request);
    Reply another = post(request.put("dob", "1980-03-01"));

    assertThat(List.of(first.status(), again.status(), another.status()))
        .containsExactly(201, 200, 201);
    assertThat(again.json()).isEqualTo(first.json());
    assertThat(first.json().get("serial").asText())
        .matches("URN:UVCI:01:HU:[0-9A-Z]{22}#[0-9A-Z/:]")
        .isNotEqualTo(another.json().get("serial").asText());
  }

  @Test
  void identifierIsNeverReusedInAnySpelling() throws IOException {
    ObjectNode first = Dccs.vaccination(authority.clock);
    ObjectNode second = Dccs.recovery(authority.clock);
    Dccs.entry(first).put("ci", "01:HU:A1");
    Dccs.entry(second).put("ci", "URN:UVCI:01:HU:A1");

    authority.issue(first);

    assertThat(post(second).status()).isEqualTo(409);
    assertThat(authority.revoke("dcc", "urn:uvci:01:hu:a1").status()).isEqualTo(201);
  }

  @Test
  void authoritysOwnSerialFindsTheCertificateAndAllowsAReplacement() throws Exception {
    Bytes lost = authority.issue(Dccs.vaccination(authority.clock).put("serial", "2027/17"));

    assertThat(authority.revoke("dcc", "2027/17").status()).isEqualTo(201);
    Bytes next = authority.issue(Dccs.vaccination(authority.clock).put("serial", "2027/18"));

    assertThat(authority.verify(lost).status()).isEqualTo(Status.REVOKED);
    assertThat(authority.verify(next).status()).isEqualTo(Status.VALID);
  }

  @Test
  void flatRowWithNamesForCodesIsTheSameCertificateAsTheNestedForm() throws IOException {
    ObjectNode nested = Dccs.vaccination(authority.clock);
    ObjectNode row = Json.object().put("type", "dcc").put("dob", "1980-02-29");
    row.put("familyName", "Minta-Példa").put("givenName", "Specimen").put("tt", "").put("fr", " ");
    Dccs.entry(nested)
        .properties()
        .forEach(field -> row.put(field.getKey(), field.getValue().asText()));

    row.put("mp", " comirnaty");

    assertThat(authority.issue(row)).isEqualTo(authority.issue(nested));
  }

  @Test
  void usualLifetimeIsCutShortAtTheSignersEnd() throws IOException {
    long signerEnd =
        authority.services.dcc().demoSigner().install().listing().toSigner().notAfter();
    Cwt early = token(authority.issue(Dccs.vaccination(authority.clock)));
    authority.clock.advance(Duration.ofSeconds(signerEnd - early.issuedAt()).minusDays(10));

    Cwt late = token(authority.issue(Dccs.vaccination(authority.clock)));

    assertThat(Duration.ofSeconds(early.expiresAt() - early.issuedAt())).hasDays(365);
    assertThat(late.expiresAt()).isEqualTo(signerEnd);
    assertThat(late.country()).isEqualTo("HU");
  }

  @Test
  void realAuthorityHasNoKeyUntilItAsksForOne() throws IOException {
    Authority real = Authority.of("Other Specimen Office", "SK", "1");
    try (TestAuthority other = new TestAuthority(scratch.resolve("other"), real, Map.of())) {
      Reply reply = other.api.post("/v1/cards", Dccs.vaccination(other.clock));

      assertThat(reply.status()).isEqualTo(409);
      assertThat(reply.problem()).contains("no key is active for dcc");
    }
  }

  private Reply post(ObjectNode request) throws IOException {
    return authority.api.post("/v1/cards", request);
  }

  private static Cwt token(Bytes code) {
    return DccFormat.HC1.unverifiedToken(code);
  }
}
