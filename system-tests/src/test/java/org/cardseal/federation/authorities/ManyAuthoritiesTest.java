package org.cardseal.federation.authorities;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.cardseal.authority.keys.Authority;
import org.cardseal.authority.keys.DemoChain;
import org.cardseal.bytes.Bytes;
import org.cardseal.client.Reply;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.fixture.Admin;
import org.cardseal.fixture.CommandRun;
import org.cardseal.fixture.FileHost;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.fixture.TestProvider;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Write;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManyAuthoritiesTest {
  @TempDir Path scratch;
  @AutoClose private FileHost host;
  @AutoClose private TestAuthority home;

  @BeforeEach
  void start() throws IOException {
    host = new FileHost();
    home =
        new TestAuthority(
            scratch.resolve("home"),
            Authority.of("Specimen Ministry", "HU", "M-1"),
            FileHost.ALLOWED);
  }

  @Test
  void folderIsImportedFileByFileAndOnlyAsFarAsItIsConfirmed() throws Exception {
    Path folder = Files.createDirectory(scratch.resolve("towns"));
    ObjectNode confirmed = town(1, newKey());
    ObjectNode halfConfirmed = town(2, newKey(), newKey());
    ObjectNode older = town(3, newKey());
    ObjectNode newer = town(3, newKey());
    Files.writeString(folder.resolve("a-torn.json"), "{");
    Files.writeString(
        folder.resolve("b-misnamed.json"), Json.text(confirmed.deepCopy().put("name", "Other")));
    Files.writeString(folder.resolve("c.JSON"), Json.text(confirmed));
    Files.writeString(folder.resolve("d.json"), Json.text(halfConfirmed));
    Files.writeString(folder.resolve("e-new.json"), Json.text(newer));
    Files.writeString(folder.resolve("e-old.json"), Json.text(older));
    Path list =
        Files.write(
            folder.resolve("confirmed.txt"),
            Stream.of(confirmed, halfConfirmed, older, newer)
                .map(town -> fingerprints(town).get(0))
                .toList());
    Object[] line = {"authorities", "import", folder, "--types", "parking", "--fingerprints", list};

    CommandRun first = home.command(line);

    assertThat(first.exitCode()).isEqualTo(1);
    assertThat(first.out())
        .containsPattern("a-torn.json: not imported.*is not a notification")
        .containsPattern("b-misnamed.json: not imported.*made out to")
        .contains("c.JSON: imported Town 1")
        .containsPattern(
            "d.json: not imported. Not confirmed for Town 2 .*: "
                + fingerprints(halfConfirmed).get(1))
        .containsPattern("e-old.json: not imported.*Keep only the newest")
        .contains("1 imported, 0 imported again, 1 not confirmed, 4 refused.");
    assertThat(page("").authorities()).map(AuthorityView::name).containsExactly("Town 1");

    assertThat(home.command(line).out()).contains("0 imported, 1 imported again");
    assertThat(home.api.get("/v1/audit?action=authority.imported").json().get("entries"))
        .hasSize(1);
    assertThat(
            home.command(
                    "authorities",
                    "import",
                    folder.resolve("c.JSON"),
                    folder.resolve("e-new.json"),
                    "--types",
                    "parking",
                    "--fingerprints",
                    list)
                .exitCode())
        .isZero();
  }

  @Test
  void severalFilesWithNothingConfirmedOnlyShowTheirFingerprints() throws Exception {
    ObjectNode town = town(1, newKey());
    Path folder = Files.createDirectory(scratch.resolve("towns"));
    Files.writeString(folder.resolve("town.json"), Json.text(town));

    CommandRun run = home.command("authorities", "import", folder, "--types", "parking");

    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.out()).contains(fingerprints(town));
    assertThat(page("").authorities()).isEmpty();
  }

  @Test
  void keyOfAnAuthorityThatAnEarlierReleaseImportedIsRefusedToOthersUntilItIsGivenUp()
      throws Exception {
    Bytes key = newKey();
    trust(town(1, key)).orThrow();
    Records records = home.backend.records();
    for (String partition : List.of("peer-keys", "peer-count")) {
      records.stream(partition, "")
          .toList()
          .forEach(item -> records.commit(new Write.Delete(item)));
    }

    assertThat(trust(town(2, key)).problem()).contains("a key of the authority");

    trust(town(1, newKey())).orThrow();
    assertThat(trust(town(2, key)).status()).isEqualTo(201);
    assertThat(records.stream("peer-keys", "")).hasSize(2);
  }

  @Test
  void tenThousandAreTheLimitAndARemovalMakesRoom() throws Exception {
    home.backend
        .records()
        .commit(new Write.Put(Item.of(new Key("peer-count", "all"), Map.of("authorities", 9_999))));
    String last = trust(town(1, newKey())).orThrow().json().get("id").asText();

    assertThat(trust(town(2, newKey())).problem()).contains("There are 10000 other authorities");
    assertThat(trust(town(1, newKey())).status()).isEqualTo(200);

    home.command("authorities", "remove", last);
    assertThat(trust(town(2, newKey())).status()).isEqualTo(201);
  }

  @Test
  void listComesInPagesAndWarningsNameOnlyTheFirstTwenty() throws Exception {
    for (int number = 10; number < 33; number++) {
      trust(town(number, newKey())).orThrow();
    }
    AuthorityPage all = page("");
    AuthorityPage first = page("?limit=20");
    AuthorityPage rest = page("?limit=20&after=" + first.next());

    assertThat(all.next()).isNull();
    assertThat(all.authorities()).map(AuthorityView::name).hasSize(23).isSorted();
    assertThat(rest.next()).isNull();
    assertThat(Stream.concat(first.authorities().stream(), rest.authorities().stream()))
        .containsExactlyInAnyOrderElementsOf(all.authorities());

    home.command("authorities", "remove", all.authorities().get(0).id());
    Peers peers = home.services.federation().peers();
    assertThat(Coded.details(peers.warnings()))
        .hasSize(21)
        .last()
        .asString()
        .contains("2 without current revocations, and 0 whose");
    home.services.federation().pullAll();
    assertThat(Coded.details(peers.warnings()))
        .hasSize(41)
        .last()
        .asString()
        .contains("2 without current revocations, and 2 whose");
  }

  @Test
  void everyAuthoritysHostIsAskedWhileTheOthersHaveNotAnswered() throws Exception {
    CountDownLatch asked = new CountDownLatch(3);
    host.answer(
        "list",
        exchange -> {
          asked.countDown();
          try {
            exchange.sendResponseHeaders(asked.await(10, TimeUnit.SECONDS) ? 410 : 504, -1);
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          }
        });
    for (int number = 0; number < 3; number++) {
      trust(town(number, newKey())).orThrow();
    }

    home.services.federation().pullAll();

    assertThat(page("").authorities())
        .map(town -> town.revocations().failure())
        .containsOnly("the server answered with status 410");
  }

  @Test
  void everyAuthoritysIssuerIsAskedWhileTheOthersHaveNotAnswered() throws Exception {
    for (int number = 0; number < 3; number++) {
      TestProvider ca = new TestProvider("Specimen CA " + number, home.clock);
      try (TestAuthority town =
          Neighbours.founded(scratch.resolve("town" + number), "T" + number, Map.of())) {
        Admin admin = new Admin(town);
        String key =
            "/v1/keys/"
                + admin
                    .send("POST", "/v1/keys", Map.of("types", List.of("parking")))
                    .json()
                    .get("id")
                    .asText();
        Bytes certificate =
            ca.certify(town.api.get(key + "/request").text(), order -> order.crl = host.url("crl"));
        ObjectNode notification = Neighbours.notification(town);
        notification.putArray("certificates").add(seal(List.of(certificate, ca.certificate)));
        trust(notification).orThrow();
      }
    }
    CountDownLatch asked = new CountDownLatch(3);
    host.answer(
        "crl",
        exchange -> {
          asked.countDown();
          try {
            exchange.sendResponseHeaders(asked.await(10, TimeUnit.SECONDS) ? 410 : 504, -1);
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          }
        });

    home.services.federation().reassess(/* download= */ true);

    assertThat(page("").authorities())
        .hasSize(3)
        .allSatisfy(
            town ->
                assertThat(town.certificates().get(0).notes().toString()).contains("status 410"));
  }

  private AuthorityPage page(String query) throws IOException {
    return home.api.get("/v1/authorities" + query).orThrow().as(AuthorityPage.class);
  }

  private Reply trust(ObjectNode notification) throws IOException {
    return home.api.post(
        "/v1/authorities",
        Map.of(
            "notification",
            notification,
            "types",
            List.of("parking"),
            "fingerprints",
            fingerprints(notification)));
  }

  private ObjectNode town(int number, Bytes... keys) {
    Authority town = Authority.of("Town " + number, "SK", "T-" + number);
    ObjectNode notification =
        Json.tree(town)
            .put("email", "cards@example.org")
            .put("telephone", "000")
            .put("statusUrl", host.url("list"));
    DemoChain issuer = new DemoChain(home.backend.time(), home.backend.random());
    for (Bytes key : keys) {
      notification.withArray("certificates").add(seal(issuer.certify(town, key)));
    }
    return notification;
  }

  private static ObjectNode seal(List<Bytes> chain) {
    return Json.tree(
        Map.of(
            "sha256",
            JvmCrypto.digest(chain.get(0)).hex(),
            "certificate",
            chain.get(0),
            "chain",
            chain.subList(1, chain.size())));
  }

  private static List<String> fingerprints(ObjectNode notification) {
    return notification.findValuesAsText("sha256");
  }

  private static Bytes newKey() throws GeneralSecurityException {
    KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
    generator.initialize(256);
    return Bytes.of(generator.generateKeyPair().getPublic().getEncoded());
  }
}
