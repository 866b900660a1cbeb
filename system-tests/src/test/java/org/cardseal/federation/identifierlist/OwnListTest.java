package org.cardseal.federation.identifierlist;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.upokecenter.cbor.CBORObject;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.security.Signature;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import org.cardseal.bytes.Bytes;
import org.cardseal.fixture.Admin;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.issuing.registry.Registry;
import org.cardseal.trust.TypeId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OwnListTest {
  @TempDir Path scratch;

  @Test
  void anotherLibraryReadsAndVerifiesAListThatHoldsOnlyRevokedIdentifiers() throws Exception {
    try (TestAuthority authority = new TestAuthority(scratch)) {
      authority.issue(authority.card("SERIAL-LOST"));
      authority.issue(authority.card("SERIAL-KEPT"));
      authority.revoke("disability", "SERIAL-LOST");
      Bytes file = published(authority);

      CBORObject token = CBORObject.DecodeFromBytes(file.toArray());
      CBORObject header = CBORObject.DecodeFromBytes(token.get(0).GetByteString());
      CBORObject claims = CBORObject.DecodeFromBytes(token.get(2).GetByteString());
      assertThat(token.HasOneTag(18)).isTrue();
      assertThat(header.get(1).AsInt32()).isEqualTo(-7);
      assertThat(header.get(16).AsString()).isEqualTo("application/identifierlist+cwt");
      Signature verifier = Signature.getInstance("SHA256withECDSAinP1363Format");
      verifier.initVerify(
          CertificateFactory.getInstance("X.509")
              .generateCertificate(
                  new ByteArrayInputStream(header.get(33).get(0).GetByteString())));
      verifier.update(
          CBORObject.NewArray()
              .Add("Signature1")
              .Add(token.get(0))
              .Add(new byte[0])
              .Add(token.get(2))
              .EncodeToBytes());
      assertThat(verifier.verify(token.get(3).GetByteString())).isTrue();

      Bytes rid =
          new Registry(authority.backend.records())
              .bySerial(new TypeId("disability"), "SERIAL-LOST")
              .revocation()
              .entry();
      assertThat(claims.get(2).AsString()).isEqualTo(authority.url() + "status/identifiers.cwt");
      assertThat(claims.get(4).AsInt64Value() - claims.get(6).AsInt64Value()).isEqualTo(72 * 3600);
      assertThat(claims.get(65530).get("identifiers"))
          .isEqualTo(CBORObject.NewMap().Add(rid.toArray(), CBORObject.NewMap()));
      assertThat(new String(file.toArray(), ISO_8859_1)).doesNotContain("SERIAL");
      assertThat(claims.get(65530).get("aggregation_uri").AsString())
          .isEqualTo(authority.url() + "status/aggregation.json");
      assertThat(
              authority.api.get("/status/aggregation.json").json().at("/status_lists/0").asText())
          .isEqualTo(claims.get(2).AsString());
    }
  }

  @Test
  void unchangedListIsSignedAgainOnlyAsItAges() throws Exception {
    try (TestAuthority authority = new TestAuthority(scratch)) {
      Bytes first = published(authority);
      authority.clock.advance(Duration.ofHours(2));
      assertThat(published(authority)).isEqualTo(first);
      authority.clock.advance(Duration.ofHours(5));
      assertThat(published(authority)).isNotEqualTo(first);
    }
  }

  @Test
  void listGoesOnAfterTheLastKeyIsRetiredAndItsSilenceIsReportedAfterItIsWithdrawn()
      throws Exception {
    try (TestAuthority authority = new TestAuthority(scratch)) {
      Admin admin = new Admin(authority);
      String key = admin.activeKey("disability");
      authority.issue(authority.card("A"));
      Bytes first = published(authority);
      admin.step(key, "retire").orThrow();
      authority.revoke("disability", "A");
      Bytes second = published(authority);
      assertThat(second.length()).isEqualTo(first.length() + 18);

      admin.step(key, "withdraw").orThrow();
      authority.clock.advance(Duration.ofDays(1));
      assertThat(published(authority)).isEqualTo(second);
      assertThat(authority.command("status").out()).contains("identifier list");
    }
  }

  private static Bytes published(TestAuthority authority) throws IOException {
    authority.publish();
    authority.services.ownList().publish();
    return authority.api.get("/status/identifiers.cwt").orThrow().body();
  }
}
