package org.cardseal.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cardseal.app.setup.Specimen;
import org.cardseal.authority.keys.Authority;
import org.cardseal.authority.x509.X509;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.Pem;
import org.cardseal.dcc.CodeSystem;
import org.cardseal.federation.identifierlist.OwnList;
import org.cardseal.fixture.Admin;
import org.cardseal.fixture.Dccs;
import org.cardseal.fixture.FileHost;
import org.cardseal.fixture.Office;
import org.cardseal.fixture.SoftAuthenticator;
import org.cardseal.fixture.StrictProvider;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.fixture.TestLists;
import org.cardseal.fixture.TestProvider;
import org.cardseal.fixture.Visitor;
import org.cardseal.types.dcc.gateway.protocol.CertificateType;
import org.cardseal.types.dcc.gateway.protocol.DccCertificate;
import org.cardseal.types.dcc.gateway.protocol.Enrolment;
import org.cardseal.types.dcc.gateway.protocol.HeldKey;
import org.cardseal.types.dcc.gateway.protocol.SelfSigned;
import org.cardseal.types.dcc.gateway.server.TestCountry;
import org.cardseal.types.dcc.gateway.server.TestGateway;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OpenApiTest {
  @TempDir Path scratch;
  private final HeldKey anchor =
      HeldKey.generate(SelfSigned.ANCHOR, "Specimen Gateway", "BE", Instant.now());
  @AutoClose private TestAuthority authority;
  private Tour tour;

  @BeforeEach
  void start() throws IOException {
    Map<String, String> settings = new HashMap<>(FileHost.ALLOWED);
    settings.put("CARDSEAL_GATEWAY_ANCHOR", anchor.certificate().thumbprint());
    authority = new TestAuthority(scratch.resolve("a"), Specimen.AUTHORITY, settings);
    tour = new Tour(authority);
  }

  @Test
  void documentHasEveryRoute() {
    assertThat(tour.document.operations.keySet())
        .containsAll(
            ApiDocument.routes(authority.backend).stream()
                .map(route -> route.method() + " " + route.path())
                .toList());
  }

  @Test
  void everyOperationSucceedsAsItIsDescribed() throws Exception {
    cards();
    register();
    tables();
    access();
    staff();
    otherAuthorities();
    covidCertificates();
    link();
    publishedFiles();
    keys();
    assertThat(tour.document.operations.keySet())
        .as("operations, each of which needs a call here")
        .isSubsetOf(tour.visited);
  }

  private void cards() throws Exception {
    JsonNode id = tour.send("POST /v1/cards", authority.card("1")).get("id");
    tour.send("POST /v1/cards", authority.card("1"));
    tour.send("POST /v1/cards", Dccs.vaccination(authority.clock));
    List<ObjectNode> batch = List.of(authority.card("1"), authority.card("2"), authority.card(""));
    tour.send("POST /v1/cards/check", batch);
    tour.send("POST /v1/cards/batch", Map.of("cards", batch));
    tour.call("GET /v1/cards?type=disability&serial=1");
    tour.call("GET /v1/cards/{id}", id);
    for (String file : List.of("qr.png", "qr.svg", "qr.bin", "card.pdf")) {
      tour.call("GET /v1/cards/{id}/{file}", id, file);
    }
    tour.send("POST /v1/cards/files", Map.of("ids", List.of(id, "0")));
    tour.send("POST /v1/prints", Map.of("type", "disability", "ids", List.of(id, "0")));
    JsonNode picture = tour.send("POST /v1/cards/preview", authority.card("3")).at("/faces/0/png");
    tour.send("PUT /v1/artwork/{type}/{face}", Map.of("data", picture), "disability", "front");
    tour.call("GET /v1/artwork/{type}/{face}", "disability", "front");
    tour.call("GET /v1/artwork/{type}/{face}/starter", "disability", "back");
    tour.send("POST /v1/artwork/{type}", Map.of("face", "back", "data", picture), "disability");
    tour.send("POST /v1/prints/alignment", Map.of("type", "parking", "offset", Map.of("backX", 1)));
    tour.send("POST /v1/prints/braille", Map.of("type", "parking"));
    tour.call("GET /v1/design");
    tour.send(
        "PUT /v1/design", Map.of("revision", 0, "words", Map.of("hu", Map.of("stamp", "Pecsét"))));
    tour.call("GET /v1/types");
    tour.call("DELETE /v1/artwork/{type}/{face}", "disability", "front");
    tour.send(
        "POST /v1/revocations", Map.of("type", "disability", "serial", "1", "reason", "lost"));
    tour.send(
        "POST /v1/revocations",
        Map.of("code", authority.issue(authority.card("5")), "reason", "lost"));
    tour.send("POST /v1/replacements", Map.of("serial", "2", "card", authority.card("4")));
  }

  private void register() throws Exception {
    tour.send(
        "POST /v1/renewals",
        Map.of("serial", "4", "card", Office.longer(authority.card("6").put("reference", "R1"))));
    tour.send("POST /v1/cards/search", Map.of("limit", 1));
    tour.send("POST /v1/cards/search", Map.of("serial", "S"));
    JsonNode id = tour.send("POST /v1/cards/search", Map.of("serial", "4")).at("/cards/0/id");
    tour.call("GET /v1/cards/{id}/record", id);
    tour.send(
        "POST /v1/revocations/check",
        Map.of("rows", List.of(Map.of("reference", "R1"), Map.of("serial", "none"))));
    tour.call("GET /v1/statistics");
    tour.send("POST /v1/holders/export", Map.of("ids", List.of(id)));
    tour.send("POST /v1/holders/erase", Map.of("ids", List.of(id)));
    tour.send(
        "PUT /v1/register", Map.of("revision", 0, "serialPatterns", Map.of("parking", "P{NN}")));
    tour.call("GET /v1/register");
    tour.call("GET /v1/types");
    authority.pass(Duration.ofMinutes(4));
    new Office(authority).run("Audit seals");
    tour.call("GET /v1/audit/seals");
  }

  private void tables() throws Exception {
    Bytes key = authority.backend.random().bytes(32);
    tour.send(
        "POST /v1/uploads",
        Map.of("key", key, "index", 0, "data", Bytes.utf8("serial,expires\nP1,2040-01-31\n")));
    tour.send("POST /v1/tables", Map.of("type", "parking", "key", key, "pieces", 1));
  }

  private void access() throws Exception {
    JsonNode token =
        tour.send("POST /v1/tokens", Map.of("name", "Desk", "roles", List.of("issuer")));
    tour.call("DELETE /v1/tokens/{id}", token.get("id"));
    tour.call("GET /v1/tokens");
    tour.call("GET /v1/me");
    tour.call("GET /v1/status");
    tour.call("POST /v1/status/settle-restore");
    tour.send("POST /v1/status/settle-clock", Map.of("today", LocalDate.now(authority.clock)));
    tour.send("POST /v1/backup", Map.of("password", "specimen password"));
    tour.call("GET /v1/audit?limit=2");
  }

  private void staff() throws Exception {
    JsonNode id =
        tour.send("POST /v1/staff", Map.of("name", "Specimen", "roles", List.of("issuer")))
            .get("id");
    String secret = Visitor.secretOf(tour.call("POST /v1/staff/{id}/invitation", id));
    SoftAuthenticator device = new SoftAuthenticator();
    JsonNode ceremony = tour.send("POST /v1/sign-in/invitation", Map.of("secret", secret));
    tour.send("POST /v1/sign-in/join", Map.of("secret", secret, "passkey", device.make(ceremony)));
    JsonNode assertion = device.sign(tour.call("POST /v1/sign-in/challenge"));
    tour.bearer = tour.send("POST /v1/sign-in/passkey", assertion).get("token").asText();
    tour.call("GET /v1/me");
    tour.call("POST /v1/account/renew");
    tour.send(
        "POST /v1/account/passkeys",
        new SoftAuthenticator().make(tour.call("POST /v1/account/challenge")));
    tour.call(
        "DELETE /v1/account/passkeys/{id}", tour.call("GET /v1/account").at("/passkeys/1/id"));
    tour.call("POST /v1/account/sign-out");
    tour.bearer = authority.adminToken;
    tour.send(
        "PUT /v1/staff/{id}",
        Map.of("revision", 0, "name", "Specimen", "roles", List.of("revoker")),
        id);
    tour.call("GET /v1/staff");
    tour.call("DELETE /v1/staff/{id}", id);
  }

  private void otherAuthorities() throws Exception {
    Map<String, String> contact =
        Map.of(
            "email", "cards@example.org", "telephone", "000", "termsUrl", "https://example.org/");
    tour.call("GET /v1/notification/contact");
    tour.send("PUT /v1/notification/contact", contact);
    tour.call("GET /v1/notification/contact");
    tour.call("GET /v1/notification");
    tour.call("GET /v1/notification/page");
    try (TestAuthority other =
        new TestAuthority(scratch.resolve("b"), Authority.of("Specimen B", "SK", "1"), Map.of())) {
      new Admin(other).send("PUT", "/v1/notification/contact", contact).orThrow();
      JsonNode notification = new Admin(other).get("/v1/notification");
      Map<String, Object> request =
          Map.of(
              "notification",
              notification,
              "types",
              List.of("parking"),
              "fingerprints",
              notification.findValues("sha256"));
      JsonNode id = tour.send("POST /v1/authorities", request).get("id");
      tour.send("POST /v1/authorities/preview", request);
      tour.call("POST /v1/authorities/{id}/pull", id);
      tour.call("GET /v1/authorities");
      tour.call("GET /v1/authorities/summaries");
      tour.call("GET /v1/authorities/{id}", id);
      tour.call("GET /v1/notification/warnings");
      tour.call("DELETE /v1/authorities/{id}", id);
      Map<String, Object> following =
          Map.of(
              "url",
              other.url(),
              "anchor",
              Files.readString(other.anchorFile()),
              "types",
              List.of("parking"),
              "countries",
              List.of("SK"),
              "ownOnly",
              true);
      tour.send("POST /v1/sources/preview", following);
      JsonNode source = tour.send("POST /v1/sources", following).get("id");
      tour.call("POST /v1/sources/{id}/pull", source);
      tour.call("GET /v1/sources");
      authority.publish();
      assertThat(tour.call("GET /v1/routes").get("routes")).hasSize(1);
      assertThat(tour.call("GET /v1/sources/{id}", source).get("published").asInt()).isOne();
      tour.call("GET /v1/status");
      tour.call("DELETE /v1/sources/{id}", source);
    }
    TestProvider ca = new TestProvider("Specimen Vehicles", authority.clock);
    JsonNode vehicles =
        tour.send(
            "POST /v1/authorities",
            Map.of(
                "certificate",
                ca.certificate,
                "types",
                List.of("vehicle-ca"),
                "fingerprints",
                List.of(X509.of(ca.certificate).fingerprint())));
    tour.send("PUT /v1/authorities/{id}/crl", Map.of("crl", ca.crl(Map.of())), vehicles.get("id"));
  }

  private void covidCertificates() throws Exception {
    JsonNode set =
        tour.send(
            "POST /v1/value-sets",
            Dccs.valueSet(CodeSystem.DEVICE, LocalDate.now(authority.clock), "1"));
    tour.call("GET /v1/value-sets");
    tour.call("GET /v1/value-sets/{id}", set.get("id"));

    TestCountry country = TestCountry.of("SK");
    Enrolment.Entry upload =
        Enrolment.Entry.signed(
            CertificateType.UPLOAD, List.of(country.upload().certificate()), anchor);
    Enrolment.Entry csca =
        Enrolment.Entry.signed(CertificateType.CSCA, List.of(country.cscaCertificate()), anchor);
    tour.send("POST /v1/gateway/countries", new Enrolment(1, "SK", List.of(upload, csca)));
    tour.send(
        "PUT /v1/gateway/countries/{country}/roles",
        Map.of("roles", List.of("RevocationListReader")),
        "SK");
    tour.call("GET /v1/gateway/countries");
    tour.call(
        "DELETE /v1/gateway/countries/{country}/certificates/{fingerprint}",
        "SK",
        country.upload().certificate().thumbprint());
    tour.call("DELETE /v1/gateway/countries/{country}", "SK");

    authority.publish();
    tour.call("GET /signercertificateUpdate");
    tour.send("POST /signercertificateUpdate", tour.call("GET /signercertificateStatus"));
    tour.call("GET /signercertificateStatus/delta");
  }

  private void link() throws Exception {
    try (TestAuthority host =
            new TestAuthority(
                scratch.resolve("c"), Authority.of("Specimen Gateway", "BE", "1"), Map.of());
        TestGateway gateway = new TestGateway(host)) {
      JsonNode ours = tour.send("POST /v1/gateway/link/certificates", Map.of());
      gateway.enrol(
          certificate(ours.get("tls")),
          certificate(ours.get("upload")),
          certificate(ours.get("csca")));
      tour.send(
          "PUT /v1/gateway/link",
          Map.of(
              "url",
              gateway.url().toString(),
              "anchor",
              pem(gateway.anchor),
              "serverCertificate",
              pem(gateway.serverKey)));
      authority.issue(Dccs.vaccination(authority.clock).put("serial", "D1"));
      authority.revoke("dcc", "D1").orThrow();
      authority.publish();
      tour.call("POST /v1/gateway/link/sync");
      JsonNode batch = tour.call("GET /v1/gateway/link/batches").at("/batches/0/batchId");
      tour.call("DELETE /v1/gateway/link/batches/{batchId}", batch);
      tour.call("GET /v1/gateway/link");
      tour.call("DELETE /v1/gateway/link");
    }
  }

  private static DccCertificate certificate(JsonNode pem) {
    return DccCertificate.of(Pem.read(pem.asText(), Pem.CERTIFICATE).get(0));
  }

  private static String pem(HeldKey key) {
    return Pem.write(List.of(key.certificate().der()), Pem.CERTIFICATE);
  }

  private void publishedFiles() throws Exception {
    tour.call("GET /trust/segments/{sha256}", authority.publish().segments().get(0).hex());
    authority.services.ownList().publish();
    for (String file :
        List.of(
            "anchor.pem",
            "trust/index.cose",
            "trust/list.cose",
            "trust/certificates.pem",
            "trust/jwks.jws",
            OwnList.PATH,
            OwnList.AGGREGATION_PATH,
            "openapi.yaml")) {
      tour.call("GET /" + file);
    }
  }

  private void keys() throws Exception {
    Admin admin = new Admin(authority);
    TestProvider provider = new TestProvider("Specimen Provider", authority.clock);
    JsonNode added = tour.send("POST /v1/providers", Map.of("certificate", provider.certificate));
    tour.call("GET /v1/providers");
    tour.call("GET /v1/keys/{id}/cards", admin.activeKey("disability"));
    String key = tour.send("POST /v1/keys", Map.of("types", List.of("parking"))).get("id").asText();
    tour.call("GET /v1/keys/{id}/request", key);
    tour.send(
        "PUT /v1/keys/{id}/certificate",
        Map.of("chain", provider.certify(admin.request(key), order -> {})),
        key);
    tour.send(
        "POST /v1/keys/{id}/extend",
        Map.of("acceptUntil", LocalDate.now(authority.clock).plusYears(9)),
        key);
    for (String step : List.of("activate", "retire", "withdraw")) {
      tour.call("POST /v1/keys/{id}/" + step, key);
    }
    tour.call("GET /v1/keys/{id}", key);
    try (StrictProvider holder = new StrictProvider(provider, Specimen.AUTHORITY, order -> {});
        FileHost host = new FileHost()) {
      tour.send("POST /v1/keys/adopt", holder.adoption());
      tour.send("POST /v1/trusted-lists", Map.of("list", new TestLists(host).union()));
    }
    tour.call("POST /v1/trusted-lists/refresh");
    new Office(authority).run("Trusted lists");
    tour.call("GET /v1/trusted-lists");
    tour.send("PUT /v1/setup/authority", tour.call("GET /v1/setup").get("authority"));
    tour.call("GET /v1/status/expiring");
    tour.send("PUT /v1/name", Map.of("name", "Specimen Town"));
    tour.call("GET /v1/keys");
    tour.call("DELETE /v1/providers/{sha256}", added.get("sha256"));
    tour.send(
        "POST /v1/publisher/rotate",
        Map.of("current", tour.call("GET /v1/publisher").get("current")));
    tour.call("POST /v1/publisher/unpin");
  }
}
