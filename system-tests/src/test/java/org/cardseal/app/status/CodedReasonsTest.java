package org.cardseal.app.status;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.bouncycastle.asn1.x500.X500Name;
import org.cardseal.authority.keys.Authority;
import org.cardseal.authority.x509.X509;
import org.cardseal.bytes.Bytes;
import org.cardseal.client.Reply;
import org.cardseal.fixture.Admin;
import org.cardseal.fixture.FileHost;
import org.cardseal.fixture.Office;
import org.cardseal.fixture.StrictProvider;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.fixture.TestLists;
import org.cardseal.fixture.TestProvider;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Write;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What really goes wrong for an admin comes with all that a translation needs, and no English. */
class CodedReasonsTest {
  private static final Authority OWNER = Authority.of("Specimen Office", "HU", "12345678");
  private static final Authority TOWN = Authority.of("Specimen Town", "SK", "T-1");

  @TempDir Path scratch;
  @AutoClose private TestAuthority authority;
  private final TestProvider ca = new TestProvider("Specimen CA", Clock.systemUTC());
  private Admin admin;

  @Test
  void refusedCertificateSaysWhatIsWrongWithIt() throws IOException {
    start(FileHost.ALLOWED);
    String key = admin.createKey("disability", "parking");
    String request = admin.request(key);
    String longName = "Specimen Office of the Northern and Eastern Districts";
    Map<String, String> subjects =
        Map.of(
            "C=HU,O=" + longName,
            "other-name [" + longName + ", Specimen Office]",
            "C=HU,O=Minta,SERIALNUMBER=12345678",
            "other-name-same-number [Minta, Specimen Office]",
            "C=HU,O=Specimen Office,SERIALNUMBER=999",
            "other-number [999, 12345678]",
            "C=HU,O=Specimen Office",
            "number-missing [12345678]",
            "C=SK,O=Specimen Office",
            "other-country [SK, HU]");
    for (Map.Entry<String, String> subject : subjects.entrySet()) {
      Bytes issued = ca.certify(request, order -> order.subject = new X500Name(subject.getKey()));
      assertThat(told(admin.certify(key, issued, ca.certificate)))
          .containsExactly("chain-refused []", subject.getValue());
    }
    Consumer<TestProvider.Order> lapsed =
        order -> {
          order.from = Duration.ofDays(-9);
          order.until = Duration.ofDays(-1);
        };
    Bytes expired = ca.certify(request, lapsed);

    assertThat(told(admin.certify(key, expired, ca.certificate)))
        .endsWith("certificate-expired [" + X509.of(expired).notAfter() + "]");
    assertThat(told(admin.certify(key, ca.certify(request, order -> {}))))
        .endsWith("issuer-missing []");
    assertThat(told(admin.certify(key, ca.certificate)))
        .endsWith("certificate-of-other-key [" + key + "]");
    assertThat(
            told(
                admin.send(
                    "PUT",
                    "/v1/keys/" + key + "/certificate",
                    Map.of("chain", Bytes.utf8("Dear customer,")))))
        .endsWith("not-a-certificate []");
  }

  @Test
  void wrongPinIsTheCauseOfTheRefusalAndOfTheWarning() throws IOException {
    start(FileHost.ALLOWED);
    try (StrictProvider provider = new StrictProvider(ca, OWNER, order -> {})) {
      String key = admin.adopt(provider);
      provider.pin = "00000000";

      assertThat(told(authority.api.post("/v1/cards", authority.card("A"))))
          .containsExactly(
              "unavailable []", "cannot-seal []", "secret-held-back []", "pin-refused []");
      assertThat(warnings())
          .contains(
              List.of(
                  "seal-does-not-sign [" + key + ", disability parking]",
                  "secret-held-back []",
                  "pin-refused []"));
    }
  }

  @Test
  void sourceThatCannotBeReachedSaysSoEvenIfAnEarlierReleaseSawItFail() throws IOException {
    start(FileHost.ALLOWED);
    try (TestAuthority town = new TestAuthority(scratch.resolve("town"), TOWN, Map.of())) {
      town.publish();
      assertThat(told(follow(town, authority.anchorFile()))).endsWith("wrong-anchor []");
      follow(town, town.anchorFile()).orThrow();
    }

    JsonNode pulled = admin.send("POST", "/v1/sources/" + TOWN.id() + "/pull", Map.of()).json();

    String named = " [Specimen Town, " + TOWN.id() + "]";
    assertThat(told(pulled.get("codedFailure"))).containsExactly("host-unreachable []");
    assertThat(warnings())
        .contains(
            List.of("source-stale" + named),
            List.of("source-pull-failed" + named, "host-unreachable []"));

    Item stored = authority.backend.records().get(new Key("sources", TOWN.id())).orElseThrow();
    ObjectNode older =
        ((ObjectNode) Json.parse(Bytes.utf8(stored.value()))).without("codedFailure");
    authority
        .backend
        .records()
        .commit(new Write.Put(new Item(stored.key(), Json.text(older), null)));

    assertThat(warnings()).contains(List.of("source-pull-failed" + named, "earlier-reason []"));
    assertThat(authority.warnings()).anyMatch(warning -> warning.contains("does not answer"));
  }

  @Test
  void staleTrustedListIsWhyASealIsNotQualified() throws IOException {
    try (FileHost host = new FileHost();
        StrictProvider provider =
            new StrictProvider(
                ca, OWNER, order -> order.statements = TestProvider.QUALIFIED_SEAL)) {
      TestLists lists = new TestLists(host);
      lists.life = Duration.ofDays(400);
      host.put(TestLists.UNION_FILE, lists.union());
      lists.life = Duration.ofDays(2);
      host.put("HU.xml", lists.hungary(7, TestLists.Service.granted(ca)));
      start(lists.settings());
      String key = admin.adopt(provider);
      authority.pass(Duration.ofDays(3));
      new Office(authority).run("Trusted lists");

      List<String> why = told(admin.get("/v1/trusted-lists").findValue("codedProblem"));
      assertThat(why).hasSize(2).startsWith("list-copy-refused [7]");
      assertThat(why.get(1)).matches("trusted-list-ran-out \\[[0-9T:-]+Z]");
      assertThat(told(admin.get("/v1/keys/" + key).at("/certificate/codedShortfall")))
          .containsExactly(
              "provider-not-qualified []", "needed-list-unusable [HU]", why.get(0), why.get(1));
      assertThat(warnings())
          .contains(List.of("trusted-list-unusable [HU]", why.get(0), why.get(1)));
    }
  }

  private void start(Map<String, String> settings) throws IOException {
    authority = new TestAuthority(scratch.resolve("office"), OWNER, settings);
    admin = new Admin(authority);
  }

  private Reply follow(TestAuthority source, Path anchor) throws IOException {
    return authority.api.post(
        "/v1/sources",
        Map.of(
            "url",
            source.url(),
            "anchor",
            Bytes.of(Files.readAllBytes(anchor)),
            "types",
            List.of("parking")));
  }

  private List<List<String>> warnings() {
    StatusView status = authority.services.statusReport(Duration.ZERO).make();
    return status.codedWarnings().stream().map(warning -> told(Json.tree(warning))).toList();
  }

  private static List<String> told(Reply refused) throws IOException {
    return told(refused.json());
  }

  /** Each code down to the last cause, with its arguments but for the one that is its cause. */
  private static List<String> told(JsonNode sentence) {
    List<String> told = new ArrayList<>();
    for (JsonNode next = sentence; next.has("code"); next = next.path("cause")) {
      String cause = next.at("/cause/detail").asText();
      List<String> values =
          next.get("arguments")
              .valueStream()
              .map(JsonNode::asText)
              .filter(value -> !value.equals(cause))
              .toList();
      told.add(next.get("code").asText() + " " + values);
    }
    return told;
  }
}
