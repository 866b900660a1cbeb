package org.cardseal.authority.keys;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.cardseal.bytes.Bytes;
import org.cardseal.client.Reply;
import org.cardseal.client.WebTrustSource;
import org.cardseal.credential.Status;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.crypto.Pem;
import org.cardseal.fixture.Admin;
import org.cardseal.fixture.CommandRun;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.fixture.TestProvider;
import org.cardseal.testing.MemoryCache;
import org.cardseal.trust.Anchors;
import org.cardseal.trust.TrustStore;
import org.cardseal.trust.TrustSync;
import org.cardseal.verify.Verifier;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeyLifeTest {
  @TempDir Path scratch;
  @AutoClose private TestAuthority authority;
  private Admin admin;
  private TestProvider provider;

  @BeforeEach
  void start() throws IOException {
    authority = new TestAuthority(scratch);
    admin = new Admin(authority);
    provider = new TestProvider("Specimen Provider", authority.clock);
  }

  @Test
  void certificateThatOpensslMakesFromOurRequestSealsCardsAndOlderCardsStillVerify()
      throws Exception {
    Bytes before = authority.issue(authority.card("OLD"));
    String old = admin.activeKey("disability");
    String key = authority.command("keys", "create").out().split("[ :]", -1)[1];
    assertThat(
            authority
                .command("keys", "request", key, "--out", scratch.resolve("seal.csr"))
                .exitCode())
        .isZero();

    assertThat(openssl("req -in seal.csr -verify -noout -subject"))
        .contains("verify OK")
        .containsPattern("O ?= ?Specimen Authority, organizationIdentifier ?= ?SPECIMEN-0001");
    openssl(
        "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:brainpoolP384r1 -nodes -keyout ca.key -out ca.pem -subj /O=Provider -days 4000");
    openssl(
        "x509 -req -in seal.csr -CA ca.pem -CAkey ca.key -copy_extensions copy -days 1100 -out seal.pem");
    openssl("x509 -in seal.pem -outform DER -out seal.der");
    openssl("crl2pkcs7 -nocrl -certfile ca.pem -certfile seal.pem -out chain.p7b");
    openssl("crl2pkcs7 -nocrl -certfile seal.pem -certfile ca.pem -outform DER -out chain.p7c");
    for (String file : List.of("seal.pem", "seal.der")) {
      CommandRun run =
          authority.command(
              "keys", "import", key, scratch.resolve("ca.pem"), scratch.resolve(file));
      assertThat(run.out()).as(run.err()).contains("certified");
    }
    for (String file : List.of("chain.p7b", "chain.p7c")) {
      CommandRun run = authority.command("keys", "import", key, scratch.resolve(file));
      assertThat(run.out()).as(run.err()).contains("certified");
    }
    assertThat(authority.command("keys", "activate", key).exitCode()).isZero();

    JsonNode issued = authority.api.post("/v1/cards", authority.card("NEW")).orThrow().json();
    assertThat(issued.get("signer").asText())
        .isEqualTo(
            JvmCrypto.digest(Bytes.of(Files.readAllBytes(scratch.resolve("seal.der")))).hex());
    assertThat(status(TestAuthority.code(issued))).isEqualTo(Status.VALID);
    assertThat(status(before)).isEqualTo(Status.VALID);
    assertThat(state(old)).isEqualTo("retired");
    assertThat(admin.actions())
        .containsOnlyOnce("key.created", "key.certified", "key.activated", "key.retired");
  }

  @Test
  void chainThatDoesNotFitIsRefusedWithItsFault() throws Exception {
    String key = admin.createKey("disability");
    String request = admin.request(key);
    Map<String, Consumer<TestProvider.Order>> faults =
        Map.of(
            "key usage", order -> order.usage = KeyUsage.keyAgreement,
            "a CA's",
                order -> {
                  order.ca = true;
                  order.usage |= KeyUsage.keyCertSign;
                },
            "expired",
                order -> {
                  order.from = Duration.ofDays(-9);
                  order.until = Duration.ofDays(-1);
                },
            "made out to \"Other\"", order -> order.subject = new X500Name("C=HU,O=Other"),
            "country", order -> order.subject = new X500Name("C=SK,O=Specimen Authority"),
            "organizationIdentifier is missing",
                order -> order.subject = new X500Name("C=HU,O=Specimen Authority"));
    for (Map.Entry<String, Consumer<TestProvider.Order>> fault : faults.entrySet()) {
      Reply reply =
          admin.certify(key, provider.certify(request, fault.getValue()), provider.certificate);
      assertThat(reply.status()).isEqualTo(400);
      assertThat(reply.problem()).contains(fault.getKey());
    }
    Bytes sound = provider.certify(request, order -> {});
    TestProvider namesake = new TestProvider("Specimen Provider", authority.clock);
    TestProvider notCa =
        new TestProvider("Leaf", authority.clock, provider, order -> order.ca = false);
    assertThat(admin.certify(key, provider.certificate).problem())
        .contains("no certificate in the file is for key");
    assertThat(admin.certify(key, sound, namesake.certificate).problem())
        .contains("CA that signed it is missing");
    assertThat(
            admin
                .certify(
                    key,
                    notCa.certify(request, order -> {}),
                    notCa.certificate,
                    provider.certificate)
                .problem())
        .contains("not allowed to issue");
    assertThat(state(key)).isEqualTo("created");
    assertThat(admin.step(key, "activate").problem()).contains("no certificate");
  }

  @Test
  void providerMaySpellTheNameInCapitalsAndPrefixTheNumber() throws Exception {
    admin.rotate(
        provider,
        order ->
            order.subject = new X500Name("C=HU,O=SPECIMEN AUTHORITY,2.5.4.97=NTRHU-SPECIMEN-0001"));
    assertThat(status(authority.issue(authority.card("A")))).isEqualTo(Status.VALID);
  }

  @Test
  void keyThatHasSealedKeepsItsCertificate() throws Exception {
    String key = admin.createKey("parking");
    String request = admin.request(key);
    admin.certify(key, provider.certify(request, order -> {}), provider.certificate).orThrow();
    admin.step(key, "activate").orThrow();
    assertThat(
            admin
                .certify(key, provider.certify(request, order -> {}), provider.certificate)
                .status())
        .isEqualTo(409);
  }

  @Test
  void keyThatLosesOneTypeGoesOnSealingTheOther() throws Exception {
    String first = admin.activeKey("parking");
    String key = admin.createKey("parking");
    assertThat(admin.createKey("parking")).isEqualTo(key);
    admin
        .certify(key, provider.certify(admin.request(key), order -> {}), provider.certificate)
        .orThrow();
    admin.step(key, "activate").orThrow();

    assertThat(admin.activeKey("parking")).isEqualTo(key);
    assertThat(admin.get("/v1/keys/" + first).get("sealing").toString())
        .isEqualTo("[\"disability\"]");
    assertThat(state(first)).isEqualTo("active");
  }

  @Test
  void typeThatOnlyTheRetiredDemoKeySealedIsNotMissed() throws Exception {
    String demo = admin.activeKey("parking");
    String key = admin.createKey("parking");
    admin
        .certify(key, provider.certify(admin.request(key), order -> {}), provider.certificate)
        .orThrow();
    admin.step(key, "activate").orThrow();
    admin.step(demo, "retire").orThrow();

    assertThat(admin.get("/v1/status").findValuesAsText("code"))
        .doesNotContain("type-without-seal");
  }

  @Test
  void retiredKeySealsNothingButItsCardsStayValid() throws Exception {
    Bytes card = authority.issue(authority.card("A"));
    assertThat(authority.command("status").exitCode()).isZero();
    assertThat(authority.command("keys", "retire", admin.activeKey("parking")).exitCode()).isZero();

    assertThat(authority.api.post("/v1/cards", authority.card("B")).status()).isEqualTo(409);
    assertThat(status(card)).isEqualTo(Status.VALID);
    CommandRun status = authority.command("status");
    assertThat(status.exitCode()).isEqualTo(1);
    assertThat(status.out()).contains("No key is active for disability");
  }

  @Test
  void extendingLetsCardsOutliveTheCertificateButNotTheKeySeal() throws Exception {
    admin.rotate(provider, order -> order.until = Duration.ofDays(30));
    String key = admin.activeKey("disability");
    assertThat(authority.api.post("/v1/cards", authority.card("A")).problem())
        .contains("cardseal keys extend");
    assertThat(authority.command("status").out())
        .contains("Warning: The certificate of key " + key);

    LocalDate until = LocalDate.now(authority.clock).plusYears(3);
    assertThat(authority.command("keys", "extend", key, "--until", until).exitCode()).isZero();
    assertThat(authority.command("keys", "extend", key, "--until", until.minusDays(1)).err())
        .contains("already accepted");
    String ends = admin.get("/v1/keys/" + key).at("/certificate/notAfter").asText();
    String accepted = "Accepted until  " + Acceptance.endEverywhere(until);
    assertThat(authority.command("keys", "list").out()).contains(" to " + ends, accepted);
    assertThat(authority.command("status").out()).contains(" to " + ends, accepted);
    Bytes card = authority.issue(authority.card("A"));
    authority.clock.advance(Duration.ofDays(31));

    assertThat(status(card)).isEqualTo(Status.VALID);
    assertThat(authority.api.post("/v1/cards", authority.card("B")).status()).isEqualTo(409);
  }

  @Test
  void cardThatEndsWithItsSealIsValidOnItsLastEveningInGuadeloupe() throws Exception {
    admin.rotate(provider, order -> order.until = Duration.ofDays(1));
    LocalDate last = LocalDate.now(authority.clock).plusDays(1);
    authority.command("keys", "extend", admin.activeKey("disability"), "--until", last);
    Bytes card = authority.issue(authority.card("A").put("expires", last.toString()));
    authority.publish();
    Verifier verifier =
        Verifier.create(authority.newDevice().refresh(new WebTrustSource(authority.url())));
    OffsetDateTime evening = last.atTime(23, 59).atOffset(ZoneOffset.ofHours(-4));
    assertThat(verifier.verify(card.toArray(), evening).status()).isEqualTo(Status.VALID);
  }

  @Test
  void withdrawnKeysCardsStopVerifyingAndAreListedForReissue() throws Exception {
    String key = admin.activeKey("disability");
    Bytes card = authority.issue(authority.card("=KEPT"));
    authority.issue(authority.card("LOST"));
    authority.revoke("disability", "LOST");
    admin.rotate(provider, order -> {});
    Bytes later = authority.issue(authority.card("LATER"));

    assertThat(authority.command("keys", "withdraw", key).exitCode()).isEqualTo(1);
    assertThat(status(card)).isEqualTo(Status.VALID);
    assertThat(authority.command("keys", "withdraw", key, "--yes").exitCode()).isZero();

    assertThat(status(card)).isEqualTo(Status.UNKNOWN_SIGNER);
    assertThat(status(later)).isEqualTo(Status.VALID);
    assertThat(admin.step(key, "activate").status()).isEqualTo(409);
    List<String> listed = authority.command("keys", "cards", key).out().lines().toList();
    assertThat(listed).hasSize(2);
    assertThat(listed.get(1)).startsWith("disability,'=KEPT,");
  }

  @Test
  void cardsCannotBeSealedWithRsaOrShareAKeyWithAnotherFamily() throws Exception {
    assertThat(authority.command("keys", "create", "--algorithm", "PS256").err())
        .startsWith("algorithm:");
    assertThat(authority.command("keys", "create", "--types", "parking,dcc").err())
        .contains("cannot share");
  }

  @Test
  void deviceThatMissedTwoRotationsOfThePublishersKeyStillFollows() throws Exception {
    TrustSync device = authority.newDevice();
    String firstAnchor = Files.readString(authority.anchorFile());
    Bytes card = authority.issue(authority.card("A"));
    Map<String, JsonNode> rotation = Map.of("current", admin.get("/v1/publisher").get("current"));
    admin.send("POST", "/v1/publisher/rotate", rotation).orThrow();
    assertThat(admin.send("POST", "/v1/publisher/rotate", rotation).json().get("pinned"))
        .hasSize(2);
    assertThat(authority.command("publisher", "rotate").out().lines()).hasSize(3);
    assertThat(authority.command("publisher", "unpin").out().lines()).hasSize(1);
    authority.revoke("disability", "A");
    authority.publish();

    TrustStore store = device.refresh(new WebTrustSource(authority.url()));
    assertThat(
            Verifier.create(store)
                .verify(card.toArray(), OffsetDateTime.now(authority.clock))
                .status())
        .isEqualTo(Status.REVOKED);
    String anchor = authority.api.get("/anchor.pem").text();
    assertThat(Pem.read(anchor, Pem.PUBLIC_KEY))
        .hasSize(1)
        .doesNotContainAnyElementsOf(Pem.read(firstAnchor, Pem.PUBLIC_KEY));
    assertThat(
            new TrustSync(Anchors.fromPem(anchor), new JvmCrypto(), new MemoryCache())
                .refresh(new WebTrustSource(authority.url()))
                .signers())
        .isEqualTo(store.signers());
  }

  private Status status(Bytes code) throws Exception {
    return authority.verify(code).status();
  }

  private String state(String key) throws IOException {
    return admin.get("/v1/keys/" + key).get("state").asText();
  }

  private String openssl(String arguments) throws Exception {
    Process process =
        new ProcessBuilder(("openssl " + arguments).split(" ", -1))
            .directory(scratch.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
