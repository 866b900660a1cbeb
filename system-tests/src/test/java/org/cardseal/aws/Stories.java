package org.cardseal.aws;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.cardseal.app.backup.BackupRoutes;
import org.cardseal.app.recovery.SettlingRoutes;
import org.cardseal.authority.keys.Authority;
import org.cardseal.authority.x509.X509;
import org.cardseal.backup.BackupFile;
import org.cardseal.bytes.Bytes;
import org.cardseal.client.Reply;
import org.cardseal.credential.Status;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.crypto.Pem;
import org.cardseal.dcc.CodeSystem;
import org.cardseal.documents.picture.TestPhotos;
import org.cardseal.federation.identifierlist.OwnList;
import org.cardseal.fixture.Admin;
import org.cardseal.fixture.Dccs;
import org.cardseal.fixture.EmulatedStack;
import org.cardseal.fixture.Emulator;
import org.cardseal.fixture.FileHost;
import org.cardseal.fixture.TableCopies;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.fixture.TestLists;
import org.cardseal.fixture.TestProvider;
import org.cardseal.issuing.printing.Printed;
import org.cardseal.issuing.printing.TestArtwork;
import org.cardseal.lambda.Catalogue;
import org.cardseal.lambda.GatewayHandler;
import org.cardseal.lambda.Services;
import org.cardseal.lambda.SiteHandler;
import org.cardseal.platform.http.ApiHandler;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Write;
import org.cardseal.trust.ScopeId;
import org.cardseal.types.dcc.gateway.client.GatewayClient;
import org.cardseal.types.dcc.gateway.protocol.CertificateType;
import org.cardseal.types.dcc.gateway.protocol.Cms;
import org.cardseal.types.dcc.gateway.protocol.DccCertificate;
import org.cardseal.types.dcc.gateway.protocol.Enrolment;
import org.cardseal.types.dcc.gateway.protocol.HeldKey;
import org.cardseal.types.dcc.gateway.protocol.SelfSigned;
import org.cardseal.types.dcc.gateway.protocol.Wire;
import org.cardseal.types.dcc.gateway.server.TestCountry;
import org.cardseal.types.dcc.gateway.server.TestGateway;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The work of each function, run once under the template's policies and once from the packaged jar.
 * A feature that reaches a new partition, object or library belongs in one of these.
 */
interface Stories extends StaffStories {
  static HeldKey newGatewayAnchor() {
    return HeldKey.generate(SelfSigned.ANCHOR, "Specimen Gateway", "BE", Instant.now());
  }

  static EmulatedStack newStack(HeldKey gatewayAnchor) {
    return Emulator.newStack()
        .with("CARDSEAL_ALLOW_LOOPBACK", "true")
        .with(
            "CARDSEAL_LOTL_NOTICE",
            TestLists.NOTICE + " " + X509.of(COMMISSION.certificate()).fingerprint())
        .with("CARDSEAL_GATEWAY_ANCHOR", gatewayAnchor.certificate().thumbprint());
  }

  HeldKey gatewayAnchor();

  @Test
  default void everyRouteAndChoreAnswers() throws IOException {
    aws().publish();
    for (ApiHandler handler : Catalogue.handlers(new Services(aws().backend))) {
      for (Route route : handler instanceof SiteHandler ? List.<Route>of() : handler.routes()) {
        Reply reply = aws().send(route.method(), route.path().replaceAll("\\{.+?}", "x"), null);
        assertThat(reply.status()).as(route.method() + " " + route.path()).isLessThan(500);
      }
    }
    for (Catalogue.Chore chore : Catalogue.chores()) {
      aws().runChore(chore.name());
    }
  }

  @Test
  default void cardIsReplacedPublishedAsRevokedAndItsBatchClearedAway() throws Exception {
    Bytes lost = aws().issue(aws().card("LOST"));
    JsonNode replaced =
        call("POST", "/v1/replacements", Map.of("serial", "LOST", "card", aws().card("NEW")));
    aws().publish();
    aws().runChore("Identifier list");

    assertThat(aws().verify(List.of(lost, TestAuthority.code(replaced.get("card")))))
        .containsExactly(Status.REVOKED, Status.VALID);
    assertThat(aws().backend.site().read(OwnList.PATH)).isPresent();
    for (Item batch : aws().batches()) {
      aws().invoke("Expiry", Events.expired(batch));
    }
    assertThat(aws().backend.objects().list("batches/cards/")).isEmpty();
  }

  @Test
  default void restoredTableIsBroughtUpToTheJournal() throws Exception {
    aws().runChore("Recovery");
    Bytes old = aws().issue(aws().card("OLD"));
    aws().publish();
    Records table = aws().backend.records();
    List<Item> earlier = TableCopies.items(table);
    aws().revoke("OLD").orThrow();
    Bytes since = aws().issue(aws().card("SINCE"));
    call("POST", "/v1/replacements", Map.of("serial", "SINCE", "card", aws().card("SUCCESSOR")));
    JsonNode token =
        call("POST", "/v1/tokens", Map.of("name", "Specimen leaver", "roles", List.of("issuer")));
    call("DELETE", "/v1/tokens/" + token.get("id").asText(), null);
    call(
        "PUT",
        "/v1/notification/contact",
        Map.of("email", "later@example.org", "telephone", "000"));
    aws().publish();

    TableCopies.restore(table, earlier);

    aws().runChore("Recovery");
    aws().invoke("Publisher", Json.object());
    assertThat(aws().verify(List.of(old, since))).containsOnly(Status.REVOKED);
    assertThat(aws().revoke("SUCCESSOR").status()).isEqualTo(201);
    assertThat(call("GET", "/v1/tokens", null).findValuesAsText("state")).contains("revoked");
    aws().publish();
    assertThat(call("GET", "/v1/status", null).get("warnings").toString())
        .contains("contact.changed");
    call("POST", SettlingRoutes.RESTORE, null);
    call("POST", SettlingRoutes.CLOCK, Map.of("today", LocalDate.now(ZoneOffset.UTC)));
  }

  @Test
  default void cardThatTheRegistryLacksIsRevokedByItsCodeAndIsInABackup(@TempDir Path scratch)
      throws Exception {
    Bytes code = aws().issue(aws().card("FORGOTTEN"));
    Records table = aws().backend.records();
    table.commit(
        new Write.Delete(table.get(new Key("card#disability#FORGOTTEN", "card")).orElseThrow()));

    call("POST", "/v1/revocations", Map.of("code", code, "reason", "lost"));
    aws().publish();

    assertThat(aws().verify(List.of(code))).containsExactly(Status.REVOKED);
    BackupFile backup =
        BackupFile.write(
            scratch.resolve("backup"),
            after ->
                aws()
                    .send(
                        "POST",
                        BackupRoutes.PATH,
                        Json.object().put("after", after).put("password", "specimen password"))
                    .orThrow()
                    .body());
    assertThat(backup.secrets()).isPresent();
  }

  @Test
  default void spreadsheetIsReadAndItsCardPrintedOnArtwork() throws IOException {
    Bytes key = aws().backend.random().bytes(32);
    call("POST", "/v1/uploads", Map.of("key", key, "index", 0, "data", spreadsheet()));
    JsonNode table =
        call("POST", "/v1/tables", Map.of("type", "disability", "key", key, "pieces", 1));
    ObjectNode card = ((ObjectNode) table.at("/rows/0/values")).put("type", "disability");
    card.put("familyName", "مثال ნიმუში").putPOJO("photo", TestPhotos.saved("turned.webp"));
    call("PUT", "/v1/artwork/disability/back", Map.of("data", TestArtwork.disability()));
    assertThat(call("POST", "/v1/cards/check", List.of(card)).at("/results/0/warnings"))
        .hasToString("[]");
    JsonNode issued = call("POST", "/v1/cards", card);
    assertThat(issued.get("warnings")).hasToString("[]");
    String id = issued.get("id").asText();

    JsonNode revision = call("GET", "/v1/design", null).at("/design/revision");
    call(
        "PUT",
        "/v1/design",
        Map.of(
            "revision",
            revision,
            "address",
            "example.org",
            "contact",
            "0000",
            "confirmed",
            List.of("disability")));
    Bytes pdf = aws().send("GET", "/v1/cards/" + id + "/card.pdf", null).orThrow().body();
    TestPhotos.assertUpright(Printed.pages(pdf).get(0).photo(), TestPhotos.PALE);
    for (String file :
        List.of(
            "cards/" + id + "/letter.pdf",
            "artwork/disability/back",
            "artwork/parking/back/starter")) {
      assertThat(aws().send("GET", "/v1/" + file, null).orThrow().text()).startsWith("%PDF");
    }
    call("POST", "/v1/prints", Map.of("type", "disability", "layout", "press", "ids", List.of(id)));
    call("POST", "/v1/prints/braille", Map.of("type", "disability"));
    assertThat(call("POST", "/v1/artwork/disability", Map.of()).get("faces")).hasSize(2);
    card.putPOJO("photo", TestPhotos.saved("cmyk.jpg"));
    assertThat(call("POST", "/v1/cards/preview", card).get("faces")).hasSize(2);
    call("DELETE", "/v1/artwork/disability/back", null);
    assertThat(
            aws()
                .send(
                    "POST",
                    "/v1/revocations",
                    Map.of("type", "disability", "serial", "SHEET", "reason", "error"))
                .status())
        .isEqualTo(201);
  }

  @Test
  default void keysAreRotatedAndTokensGrantedAndRevoked() throws Exception {
    Bytes before = aws().issue(aws().card("BEFORE"));
    TestProvider provider = new TestProvider("Specimen Provider", aws().clock);
    String key =
        "/v1/keys/"
            + call("POST", "/v1/keys", Map.of("types", List.of("disability"))).get("id").asText();
    Bytes certificate =
        provider.certify(aws().send("GET", key + "/request", null).orThrow().text(), order -> {});
    call("POST", "/v1/providers", Map.of("certificate", provider.certificate));
    call(
        "PUT",
        key + "/certificate",
        Map.of(
            "chain",
            Bytes.utf8(Pem.write(List.of(certificate, provider.certificate), Pem.CERTIFICATE))));
    call("POST", key + "/activate", Map.of());
    call("DELETE", "/v1/providers/" + JvmCrypto.digest(provider.certificate).hex(), null);
    Bytes after = aws().issue(aws().card("AFTER"));
    call(
        "POST",
        "/v1/publisher/rotate",
        Map.of("current", call("GET", "/v1/publisher", null).get("current")));
    JsonNode token =
        call("POST", "/v1/tokens", Map.of("name", "Specimen clerk", "roles", List.of("issuer")));
    call("DELETE", "/v1/tokens/" + token.get("id").asText(), null);
    aws().publish();

    assertThat(aws().verify(List.of(before, after))).containsOnly(Status.VALID);
    assertThat(call("GET", key + "/cards", null).findValuesAsText("serial"))
        .containsExactly("AFTER");
    assertThat(call("GET", "/v1/audit?limit=1000", null).findValuesAsText("action"))
        .contains("card.issued");
  }

  @Test
  default void chainAndCrlOfAProviderThatSignsWithRsaAreChecked() throws Exception {
    TestProvider root =
        TestProvider.withRsa(
            "Specimen Root", aws().clock, null, order -> {}, "SHA512withRSAandMGF1");
    String key =
        "/v1/keys/"
            + call("POST", "/v1/keys", Map.of("types", List.of("parking"))).get("id").asText();
    try (FileHost host = new FileHost()) {
      TestProvider ca =
          TestProvider.withRsa(
              "Specimen CA",
              aws().clock,
              root,
              order -> order.crl = host.url("root.crl"),
              "SHA384withRSA");
      host.put("root.crl", root.crl(Map.of()));
      host.put("ca.crl", ca.crl(Map.of()));
      Bytes certificate =
          ca.certify(
              aws().send("GET", key + "/request", null).orThrow().text(),
              order -> order.crl = host.url("ca.crl"));
      String chain =
          Pem.write(List.of(certificate, ca.certificate, root.certificate), Pem.CERTIFICATE);
      JsonNode certified = call("PUT", key + "/certificate", Map.of("chain", chain));
      assertThat(certified.at("/certificate/revocation").asText()).isEqualTo("good");
      call("POST", key + "/withdraw", Map.of());
    }
  }

  @Test
  default void anotherAuthoritysRevocationIsPulledAndPublished(@TempDir Path scratch)
      throws Exception {
    Map<String, String> contact = Map.of("email", "cards@example.org", "telephone", "+000 0000");
    call("PUT", "/v1/notification/contact", contact);
    call("GET", "/v1/notification/contact", null);
    try (TestAuthority abroad =
        new TestAuthority(
            scratch, Authority.of("Specimen Abroad", "SK", "SPECIMEN-0002"), FileHost.ALLOWED)) {
      Bytes code = abroad.issue(abroad.card("SK1"));
      abroad.revoke("disability", "SK1").orThrow();
      abroad.publish();
      new Services(abroad.backend).ownList().publish();
      new Admin(abroad).send("PUT", "/v1/notification/contact", contact).orThrow();
      JsonNode notification = new Admin(abroad).get("/v1/notification");

      JsonNode peer =
          call(
              "POST",
              "/v1/authorities",
              Map.of(
                  "notification",
                  notification,
                  "types",
                  List.of("disability"),
                  "fingerprints",
                  notification.findValuesAsText("sha256")));
      aws().runChore("Authority pulls");
      assertThat(call("GET", "/v1/authorities", null).findValues("triedAt"))
          .as("the schedule only queues")
          .isEmpty();
      assertThat(aws().pullQueued()).hasToString("{\"batchItemFailures\":[]}");
      aws().runChore("Certificate checks");
      aws().publish();

      assertThat(aws().verify(List.of(code))).containsExactly(Status.REVOKED);
      // A lost copy is mended from our own published list, whoever pulls.
      String pull = "/v1/authorities/" + peer.get("id").asText() + "/pull";
      aws().backend.objects().list("peers/").forEach(aws().backend.objects()::delete);
      aws().runChore("Authority pulls");
      assertThat(aws().pullQueued().get("batchItemFailures")).isEmpty();
      assertThat(aws().backend.objects().list("peers/")).isNotEmpty();
      assertThat(call("POST", pull, null).at("/revocations/entries").asInt()).isOne();
      call("GET", "/v1/status", null);
      call("GET", "/v1/authorities/summaries", null);
      call("GET", "/v1/authorities/" + peer.get("id").asText(), null);
      call("DELETE", "/v1/authorities/" + peer.get("id").asText(), null);
    }
  }

  @Test
  default void sourceIsPulledAndItsRevocationPassedOn(@TempDir Path scratch) throws Exception {
    try (TestAuthority town =
        new TestAuthority(
            scratch, Authority.of("Specimen Town", "SK", "SPECIMEN-0003"), Map.of())) {
      Bytes code = town.issue(town.card("SK1"));
      Map<String, Object> request =
          Map.of(
              "url",
              town.url(),
              "anchor",
              Files.readString(town.anchorFile()),
              "types",
              List.of("disability"),
              "ownOnly",
              true);
      call("POST", "/v1/sources/preview", request);
      String path = "/v1/sources/" + call("POST", "/v1/sources", request).get("id").asText();
      assertThat(call("POST", path + "/pull", null).at("/offered/scopes").asInt()).isOne();
      // The second change has the puller delete what the first replaced.
      for (String serial : List.of("SK2", "SK1")) {
        town.issue(town.card(serial));
        town.revoke("disability", serial).orThrow();
        town.services.publisher().rebuild();
        aws().runChore("Authority pulls");
        assertThat(aws().pullQueued().get("batchItemFailures")).isEmpty();
      }
      aws().publish();

      assertThat(aws().verify(List.of(code))).containsExactly(Status.REVOKED);
      assertThat(call("GET", "/v1/status", null).at("/others/routes").findValuesAsText("name"))
          .contains("Specimen Town");
      assertThat(call("GET", "/v1/sources", null).findValuesAsText("fresh"))
          .containsExactly("true");
      assertThat(call("GET", path, null).get("published").asInt()).isOne();
      call("DELETE", path, null);
    }
  }

  @Test
  default void gatewayTakesAndDeletesAnEnrolledCountrysBatch() throws IOException {
    TestCountry country = TestCountry.of("CZ");
    List<Enrolment.Entry> certificates =
        List.of(
            Enrolment.Entry.signed(
                CertificateType.AUTHENTICATION,
                List.of(country.tls().certificate()),
                gatewayAnchor()),
            Enrolment.Entry.signed(
                CertificateType.UPLOAD, List.of(country.upload().certificate()), gatewayAnchor()),
            Enrolment.Entry.signed(
                CertificateType.CSCA, List.of(country.cscaCertificate()), gatewayAnchor()));
    call("POST", "/v1/gateway/countries", new Enrolment(1, "CZ", certificates));
    call(
        "PUT",
        "/v1/gateway/countries/CZ/roles",
        Map.of("roles", List.of("reader", "uploader", "deleter")));

    gateway(
        country, "POST", "/signerCertificate", country.sign(country.newDsc(/* crl= */ null)), 201);
    JsonNode uploaded =
        gateway(country, "POST", "/revocation-list", country.sign(country.batch(0, 3)), 201);
    String batch = uploaded.at("/headers/etag").asText().replace("\"", "");
    gateway(country, "GET", "/revocation-list/" + batch, null, 200);
    gateway(country, "GET", "/trustList", null, 200);
    gateway(country, "DELETE", "/revocation-list", country.deletion(batch), 204);
    gateway(country, "POST", "/revocation-list", country.sign(country.batch(3, 3)), 201);

    for (int shard = 0; shard < 16; shard++) {
      for (Item lease : aws().backend.records().query(Key.shard("gateway-leases", shard), "", 10)) {
        aws().invoke("Expiry", Events.expired(lease));
      }
    }
    call("DELETE", "/v1/gateway/countries/CZ", null);
  }

  @Test
  default void covidCertificatesRevocationsAreExchangedThroughAGateway(@TempDir Path scratch)
      throws Exception {
    new Services(aws().backend).dcc().demoSigner().install();
    call(
        "POST",
        "/v1/value-sets",
        Dccs.valueSet(CodeSystem.DISEASE, LocalDate.now(ZoneOffset.UTC), "840539006"));
    try (TestAuthority host = new TestAuthority(scratch);
        TestGateway gateway = new TestGateway(host)) {
      JsonNode ours = call("POST", "/v1/gateway/link/certificates", Map.of());
      gateway.enrol(
          certificate(ours.get("tls")),
          certificate(ours.get("upload")),
          certificate(ours.get("csca")));
      TestCountry other = TestCountry.of("DE");
      GatewayClient theirs = gateway.enrol(other);
      theirs.post("/signerCertificate", other.sign(other.newDsc(/* crl= */ null))).expecting(201);
      theirs.post("/revocation-list", other.sign(other.batch(0, 3))).expecting(201);
      call(
          "PUT",
          "/v1/gateway/link",
          Map.of(
              "url",
              gateway.url().toString(),
              "anchor",
              pem(gateway.anchor.certificate()),
              "serverCertificate",
              pem(gateway.serverKey.certificate())));
      aws().issue(Dccs.vaccination(aws().clock).put("serial", "DCC1"));
      call("POST", "/v1/revocations", Map.of("type", "dcc", "serial", "DCC1", "reason", "error"));
      aws().publish();
      host.clock.advance(Duration.ofSeconds(2));

      aws().runChore("Gateway sync");
      aws().publish();

      assertThat(
              new Services(aws().backend)
                  .publication()
                  .orElseThrow()
                  .revoked(aws().backend.site(), new ScopeId("dcc-DE"))
                  .size())
          .isEqualTo(3);
      assertThat(aws().send("GET", "/signercertificateStatus", null).json()).hasSize(2);
      JsonNode sent = call("GET", "/v1/gateway/link/batches", null).at("/batches/0/batchId");
      call("DELETE", "/v1/gateway/link/batches/" + sent.asText(), null);
      call("DELETE", "/v1/gateway/link", null);
      aws().runChore("Gateway sync");
    }
  }

  private JsonNode gateway(TestCountry country, String method, String path, Cms body, int status)
      throws IOException {
    ObjectNode event =
        Events.http(method, path, body == null ? null : Bytes.utf8(Wire.base64(body.encoded())));
    event.withObject("/headers").put("content-type", Wire.CMS).remove("authorization");
    event
        .withObject(GatewayHandler.CLIENT_CERTIFICATE)
        .put(GatewayHandler.PEM, pem(country.tls().certificate()));
    JsonNode result = aws().invoke("Gateway", event);
    assertThat(Events.reply(result).status()).as(result.toString()).isEqualTo(status);
    return result;
  }

  private static String pem(DccCertificate certificate) {
    return Pem.write(List.of(certificate.der()), Pem.CERTIFICATE);
  }

  private static DccCertificate certificate(JsonNode pem) {
    return DccCertificate.of(Pem.read(pem.asText(), Pem.CERTIFICATE).get(0));
  }

  private Bytes spreadsheet() throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(file, "Specimen", "1.0")) {
      Worksheet sheet = workbook.newWorksheet("Cards");
      int column = 0;
      for (Map.Entry<String, JsonNode> field :
          aws().card("SHEET").<ObjectNode>without("type").properties()) {
        sheet.value(0, column, field.getKey());
        sheet.value(1, column++, field.getValue().asText());
      }
    }
    return Bytes.of(file.toByteArray());
  }
}
