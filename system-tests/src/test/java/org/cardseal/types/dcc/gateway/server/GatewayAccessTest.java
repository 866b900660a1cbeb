package org.cardseal.types.dcc.gateway.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cardseal.types.dcc.gateway.server.TestGateway.refusal;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Write;
import org.cardseal.types.dcc.gateway.client.GatewayClient;
import org.cardseal.types.dcc.gateway.client.GatewayClient.Answer;
import org.cardseal.types.dcc.gateway.protocol.CertificateType;
import org.cardseal.types.dcc.gateway.protocol.Cms;
import org.cardseal.types.dcc.gateway.protocol.DccCertificate;
import org.cardseal.types.dcc.gateway.protocol.Enrolment;
import org.cardseal.types.dcc.gateway.protocol.HeldKey;
import org.cardseal.types.dcc.gateway.protocol.IndexPage;
import org.cardseal.types.dcc.gateway.protocol.SelfSigned;
import org.cardseal.types.dcc.gateway.protocol.Wire;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class GatewayAccessTest extends WithGateway {
  /** A request that would succeed if Hungary sent it. */
  private record Attempt(String method, String path, Cms body, String role) {
    Answer by(GatewayClient client, Map<String, String> more) throws IOException {
      Map<String, String> headers = new HashMap<>(more);
      headers.put("Content-Type", Wire.CMS);
      headers.put("If-Modified-Since", IndexPage.BEGINNING.toString());
      return client.send(method, path, headers, body == null ? Bytes.EMPTY : body.encoded());
    }
  }

  private String batchId;
  private DccCertificate dsc;
  private List<Object> before;

  @BeforeEach
  void fill() throws IOException {
    dsc = hungary.newDsc();
    hu.post(SIGNERS, hungary.sign(dsc)).expecting(201);
    batchId = upload(hungary.batch(0, 1));
    before = state();
  }

  @Test
  void callerWithNoCertificateOrAnUnknownOneGetsNothingWhateverHeadersItSends() throws IOException {
    Map<String, String> claims =
        Map.of(
            "X-SSL-Client-SHA256",
            hungary.tls().certificate().thumbprint(),
            "X-SSL-Client-DN",
            "C=HU",
            "Authorization",
            "Bearer " + host.adminToken);
    GatewayClient anonymous = gateway.client(null);
    GatewayClient stranger = gateway.client(TestCountry.of("HU").tls());
    GatewayClient withUploadKey = gateway.client(hungary.upload());
    for (Attempt attempt : attempts(hungary)) {
      assertThat(refusal(attempt.by(anonymous, claims))).isEqualTo("401 0x400");
      assertThat(refusal(attempt.by(stranger, claims))).isEqualTo("401 0x402");
      assertThat(refusal(attempt.by(withUploadKey, claims))).isEqualTo("401 0x402");
    }
    assertThat(state()).isEqualTo(before);
  }

  @Test
  void anEnrolledCertificateWithoutItsKeyDoesNotCompleteTheHandshake() throws IOException {
    GatewayClient impostor =
        gateway.client(new HeldKey(slovakia.tls().key(), hungary.tls().chain()));
    assertThatThrownBy(() -> impostor.get("/trustList")).isInstanceOf(IOException.class);
  }

  @Test
  void certificateWithoutACountryIsABadRequest() throws IOException {
    HeldKey nowhere = HeldKey.generate(SelfSigned.TLS_CLIENT, "Specimen", "00", Instant.now());
    assertThat(refusal(gateway.client(nowhere).get("/trustList"))).isEqualTo("400 0x401");
  }

  @Test
  void removedCertificateIsRefusedOnTheConnectionThatItHasOpen() throws IOException {
    gateway.remove("HU/certificates/" + hungary.tls().certificate().thumbprint());
    for (Attempt attempt : attempts(hungary)) {
      assertThat(refusal(attempt.by(hu, Map.of()))).isEqualTo("401 0x402");
    }
    assertThat(state()).isEqualTo(before);
  }

  @Test
  void removedCountryLeavesTheTrustListAndItsBatchesStay() throws IOException {
    gateway.remove("HU");
    for (Attempt attempt : attempts(hungary)) {
      assertThat(refusal(attempt.by(hu, Map.of()))).isEqualTo("401 0x402");
    }
    assertThat(json("/trustList").findValuesAsText("country")).containsOnly("SK");
    assertThat(sk.download(batchId).status()).isEqualTo(200);
  }

  @Test
  void expiredCertificateIsRefused() throws IOException {
    host.clock.advance(Duration.ofDays(740));
    assertThat(refusal(hu.get("/trustList"))).isEqualTo("401 0x402");
  }

  @Test
  void eachRevocationRouteNeedsItsOwnRoleAndNoOtherRouteNeedsAny() throws IOException {
    List<String> roles = List.of("reader", "uploader", "deleter");
    for (Attempt attempt : attempts(hungary)) {
      if (attempt.role() != null) {
        gateway.roles(
            "HU",
            roles.stream().filter(role -> !role.equals(attempt.role())).toArray(String[]::new));
        assertThat(refusal(attempt.by(hu, Map.of()))).isEqualTo("403 0x403");
      }
    }
    assertThat(state()).isEqualTo(before);
    for (Attempt attempt : attempts(hungary)) {
      gateway.roles("HU", Stream.ofNullable(attempt.role()).toArray(String[]::new));
      assertThat(attempt.by(hu, Map.of()).status())
          .as(attempt.path())
          .isIn(200, 201, 204, 404, 410);
    }
    assertThat(state()).isNotEqualTo(before);
  }

  @Test
  void anotherCountrysUploadKeyChangesNothingOverEitherConnection() throws IOException {
    List<String> refusals =
        List.of("400 0x004", "400 0x007", "400 0x007", "403 0x000", "403 0x000", "403 0x000");
    assertThat(writes(hu, slovakia)).isEqualTo(refusals);
    assertThat(writes(sk, slovakia)).isEqualTo(refusals);
    assertThat(writes(sk, hungary)).isEqualTo(refusals);
    assertThat(state()).isEqualTo(before);
  }

  @Test
  void theTwoPortsServeNothingOfEachOther() throws IOException {
    Map<String, String> token = Map.of("Authorization", "Bearer " + host.adminToken);
    assertThat(hu.send("GET", "/v1/gateway/countries", token, Bytes.EMPTY).status()).isEqualTo(404);
    assertThat(gateway.admin.get("/trustList").status()).isEqualTo(404);
    assertThat(gateway.admin.get("/gateway/batches/" + batchId).status()).isEqualTo(404);
  }

  @Test
  void rowWrittenStraightIntoTheTableCountsForNothingWithoutTheAnchorsSignature()
      throws IOException {
    TestCountry austria = TestCountry.of("AT");
    Enrolment.Entry entry =
        Enrolment.Entry.signed(
            CertificateType.AUTHENTICATION, austria.tls().chain(), austria.upload());
    Member forged =
        new Member(
            "AT", Set.of(GatewayRole.READER), List.of(new Member.Enrolled(entry, Instant.now())));
    host.backend.records().commit(new Write.Put(Item.of(Members.key("AT"), forged)));
    assertThat(refusal(gateway.client(austria.tls()).get("/trustList"))).isEqualTo("401 0x402");
    assertThat(json("/trustList").findValuesAsText("country")).doesNotContain("AT");
    assertThat(json("/countrylist")).hasToString("[\"HU\",\"SK\"]");
  }

  private List<String> writes(GatewayClient client, TestCountry signer) throws IOException {
    List<String> refusals = new ArrayList<>();
    for (Attempt attempt : attempts(signer)) {
      if (attempt.body() != null) {
        refusals.add(refusal(attempt.by(client, Map.of())));
      }
    }
    return refusals;
  }

  /** Every route, with Hungary's content under the upload key of {@code signer}. */
  private List<Attempt> attempts(TestCountry signer) throws IOException {
    List<Attempt> all = new ArrayList<>();
    Stream.of(
            "/trustList",
            "/trustList/issuers",
            "/trustList/DSC",
            "/trustList/DSC/HU",
            "/countrylist",
            "/valuesets",
            "/valuesets/none")
        .forEach(path -> all.add(new Attempt("GET", path, null, null)));
    Stream.of(BATCHES, BATCHES + "/", BATCHES + "/" + batchId)
        .forEach(path -> all.add(new Attempt("GET", path, null, "reader")));
    all.add(new Attempt("POST", SIGNERS, signer.sign(hungary.newDsc()), null));
    all.add(new Attempt("DELETE", SIGNERS, signer.sign(dsc), null));
    all.add(new Attempt("POST", SIGNERS + "/delete", signer.sign(dsc), null));
    all.add(new Attempt("POST", BATCHES, signer.sign(hungary.batch(1, 1)), "uploader"));
    all.add(new Attempt("DELETE", BATCHES, signer.deletion(batchId), "deleter"));
    all.add(new Attempt("POST", BATCHES + "/delete", signer.deletion(batchId), "deleter"));
    return all;
  }

  private List<Object> state() throws IOException {
    return List.of(json("/trustList/DSC"), index(), objects(), claimedEntries());
  }
}
