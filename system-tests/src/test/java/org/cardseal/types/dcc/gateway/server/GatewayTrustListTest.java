package org.cardseal.types.dcc.gateway.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cardseal.types.dcc.gateway.server.TestGateway.details;
import static org.cardseal.types.dcc.gateway.server.TestGateway.refusal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.dcc.CodeSystem;
import org.cardseal.fixture.Dccs;
import org.cardseal.platform.json.Json;
import org.cardseal.types.dcc.gateway.client.GatewayClient.Answer;
import org.cardseal.types.dcc.gateway.protocol.CertificateType;
import org.cardseal.types.dcc.gateway.protocol.Cms;
import org.cardseal.types.dcc.gateway.protocol.DccCertificate;
import org.cardseal.types.dcc.gateway.protocol.HeldKey;
import org.cardseal.types.dcc.gateway.protocol.SelfSigned;
import org.cardseal.types.dcc.gateway.protocol.TrustItem;
import org.cardseal.types.dcc.gateway.protocol.Wire;
import org.junit.jupiter.api.Test;

class GatewayTrustListTest extends WithGateway {
  @Test
  void everyEntryCarriesADetachedSignatureOfTheAnchorOrItsUploader() throws IOException {
    DccCertificate dsc = hungary.newDsc();
    hu.post(SIGNERS, hungary.sign(dsc)).expecting(201);
    JsonNode list = json("/trustList");
    assertThat(list.findValuesAsText("kid")).hasSize(7).isSorted();
    for (JsonNode item : list) {
      TrustItem.Vouched vouched = TrustItem.Vouched.read(item);
      boolean isDsc = item.get("certificateType").asText().equals("DSC");
      assertThat(vouched.signer())
          .isEqualTo((isDsc ? hungary.upload() : gateway.anchor).certificate());
      Bytes hash = JvmCrypto.digest(vouched.certificate().der());
      assertThat(item.get("thumbprint").asText()).isEqualTo(hash.hex());
      assertThat(item.get("kid").asText()).isEqualTo(Wire.base64(hash.slice(0, 8)));
      assertThat(item.get("timestamp").asText()).matches("[0-9-]{10}T[0-9:]{8}Z");
      assertThatThrownBy(() -> Cms.read(Bytes.utf8(item.get("signature").asText())))
          .hasMessageContaining("attached");
    }
  }

  @Test
  void listIsFilteredByTypeAndCountryInAnyCaseAndPaged() throws IOException {
    assertThat(json("/trustList/csca").findValuesAsText("country"))
        .containsExactlyInAnyOrder("HU", "SK");
    assertThat(json("/trustList/Upload/hu").findValuesAsText("kid"))
        .containsExactly(hungary.upload().certificate().kid());
    List<String> kids = json("/trustList").findValuesAsText("kid");
    assertThat(json("/trustList?page=1&pagesize=4").findValuesAsText("kid"))
        .isEqualTo(kids.subList(4, 6));
    assertThat(json("/trustList?pagesize=2").findValuesAsText("kid")).isEqualTo(kids.subList(0, 2));
    assertThat(json("/trustList?page=-1&pagesize=-1")).hasSize(6);
    for (String empty :
        List.of(
            "/trustList?page=1",
            "/trustList?page=2147483647&pagesize=2147483647",
            "/trustList/CSCA/AT",
            "/trustList/issuers?country=HU")) {
      assertThat(json(empty)).hasToString("[]");
    }
    for (String bad :
        List.of(
            "/trustList/OTHER",
            "/trustList/DSC/HUN",
            "/trustList?pagesize=0",
            "/trustList?page=x",
            "/trustList?page=1&page=2")) {
      assertThat(refusal(sk.get(bad))).as(bad).isEqualTo("400 0x001");
    }
  }

  @Test
  void deletedDscIsShownOnlyToThoseWhoAskWhatChangedAndMayComeBack() throws IOException {
    Cms dsc = hungary.sign(hungary.newDsc());
    assertThat(refusal(hu.post(SIGNERS + "/delete", dsc))).isEqualTo("404 0x005");
    hu.post(SIGNERS, dsc).expecting(201);
    assertThat(refusal(hu.post(SIGNERS, dsc))).isEqualTo("409 0x002");
    Instant added = Instant.parse(json("/trustList/DSC").at("/0/timestamp").asText());
    assertThat(changedSince(added)).hasSize(1);
    assertThat(changedSince(added.plusSeconds(1))).isEmpty();

    host.clock.advance(Duration.ofHours(1));
    hu.post(SIGNERS + "/delete", dsc).expecting(204);
    hu.post(SIGNERS + "/delete", dsc).expecting(204);
    assertThat(json("/trustList/DSC")).isEmpty();
    JsonNode notice = changedSince(added.plusSeconds(1)).get(0);
    assertThat(List.of(notice.get("signature"), notice.get("rawData"))).allMatch(JsonNode::isNull);
    assertThat(notice.get("timestamp").asText()).isEqualTo(added.toString());

    hu.post(SIGNERS, dsc).expecting(201);
    host.clock.advance(Duration.ofDays(15));
    assertThat(json("/trustList/DSC")).hasSize(1);
  }

  @Test
  void dscMustBeSignedSoundlyAndComeFromTheCountrysOwnCsca() throws IOException {
    Answer stray = hu.post(SIGNERS, hungary.sign(TestCountry.of("HU").newDsc()));
    assertThat(refusal(stray)).isEqualTo("400 0x004");
    assertThat(details(stray)).contains("CSCA");
    assertThat(details(hu.post(SIGNERS, hungary.sign(hungary.cscaCertificate()))))
        .contains("digitalSignature");
    HeldKey wrongKey = new HeldKey(slovakia.upload().key(), hungary.upload().chain());
    assertThat(refusal(hu.post(SIGNERS, wrongKey.sign(hungary.newDsc().der()))))
        .isEqualTo("400 0x009");
    assertThat(refusal(hu.post(SIGNERS, hungary.sign(Map.of())))).isEqualTo("400 0x402");
    assertThat(json("/trustList/DSC")).isEmpty();
  }

  @Test
  void expiredCertificatesLeaveTheList() throws IOException {
    host.clock.advance(Duration.ofDays(740));
    HeldKey renewed =
        HeldKey.generate(SelfSigned.TLS_CLIENT, "Specimen", "SK", host.backend.time().now());
    gateway
        .add("SK", gateway.signed(CertificateType.AUTHENTICATION, renewed.certificate()))
        .orThrow();
    JsonNode list = Json.parse(gateway.client(renewed).get("/trustList").expecting(200).body());
    assertThat(list.findValuesAsText("certificateType"))
        .containsExactlyInAnyOrder("AUTHENTICATION", "CSCA", "CSCA");
  }

  @Test
  void valueSetsAreThoseThatTheOperatorLoaded() throws IOException {
    ObjectNode set = Dccs.valueSet(CodeSystem.DISEASE, LocalDate.of(2024, 1, 1), "840539006");
    gateway.admin.post("/v1/value-sets", set).orThrow();
    assertThat(json("/valuesets/" + json("/valuesets").get(0).asText())).isEqualTo(set);
    assertThat(refusal(sk.get("/valuesets/none"))).isEqualTo("404 0x100");
  }

  private JsonNode changedSince(Instant time) throws IOException {
    Map<String, String> header = Map.of("If-Modified-Since", time.toString());
    return Json.parse(sk.send("GET", "/trustList/DSC", header, Bytes.EMPTY).expecting(200).body());
  }
}
