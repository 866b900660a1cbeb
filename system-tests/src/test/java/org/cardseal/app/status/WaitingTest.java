package org.cardseal.app.status;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.cardseal.app.setup.Specimen;
import org.cardseal.authority.keys.ListedSigner;
import org.cardseal.bytes.Bytes;
import org.cardseal.cbor.Cbor;
import org.cardseal.client.Reply;
import org.cardseal.crypto.Pem;
import org.cardseal.fixture.Handlers;
import org.cardseal.fixture.Interruptions;
import org.cardseal.fixture.TestClock;
import org.cardseal.lambda.Services;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Settings;
import org.cardseal.platform.ports.UnavailableException;
import org.cardseal.platform.ports.Write;
import org.cardseal.publishing.list.Directory;
import org.cardseal.server.storage.DataFolder;
import org.cardseal.trust.Scope;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.TrustList;
import org.cardseal.trust.TypeId;
import org.cardseal.types.card.CardSeals;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Whatever keeps a revocation from verifiers is a warning, and races leave nothing wrong behind.
 */
class WaitingTest {
  @TempDir Path scratch;
  @AutoClose private DataFolder folder;

  private final TestClock clock = new TestClock();
  private final Interruptions interruptions = new Interruptions();
  private Services direct;
  private Services services;
  private Handlers api;

  @BeforeEach
  void foundWithNoServer() throws IOException {
    folder =
        DataFolder.open(
            scratch.resolve("data"), scratch.resolve("journals"), clock, new Settings(Map.of()));
    folder.setUp(Specimen.AUTHORITY);
    direct = folder.services();
    services = direct.over(interruptions.into(direct.backend()));
    api = new Handlers(services, Files.readString(scratch.resolve("data/admin.token")).strip());
    direct.publisher().publish();
  }

  private Reply issue(String serial) {
    return api.send(
        "POST",
        "/v1/cards",
        Map.of("type", "parking", "serial", serial, "expires", LocalDate.now(clock).plusYears(1)));
  }

  private void issueAndRevoke(String serial) throws IOException {
    issue(serial).orThrow();
    api.send(
            "POST",
            "/v1/revocations",
            Map.of("type", "parking", "serial", serial, "reason", "lost"))
        .orThrow();
  }

  private void withdraw(String type) throws IOException {
    api.send(
            "POST",
            "/v1/keys/"
                + direct.keyring().active(new TypeId(type)).orElseThrow().id()
                + "/withdraw",
            null)
        .orThrow();
  }

  private StatusView status() {
    return services.statusReport(Duration.ZERO).make();
  }

  private void fail(String failing) {
    interruptions.before =
        (call, arguments) -> {
          if (call.equals(failing)) {
            throw new UnavailableException("the step that the test broke", null);
          }
        };
  }

  @Test
  void revocationsAreCountedWhetherTheyWaitInTheQueueOrInABatch() throws Exception {
    issueAndRevoke("PUBLISHED");
    services.publisher().publish();
    issueAndRevoke("BATCHED-1");
    issueAndRevoke("BATCHED-2");
    fail("keys.sign");
    assertThatThrownBy(() -> services.publisher().publish())
        .isInstanceOf(UnavailableException.class);
    interruptions.stop();
    issueAndRevoke("QUEUED");

    assertThat(status().warnings())
        .anyMatch(warning -> warning.startsWith("At least 3 revocations are waiting"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"site.put", "site.replace", "objects.create", "keys.sign", "records.commit"})
  void revocationThatFailingStorageHoldsUpIsAWarningUntilItIsPublished(String failing)
      throws Exception {
    issueAndRevoke("1");
    fail(failing);

    assertThatThrownBy(() -> services.publisher().publish())
        .isInstanceOf(UnavailableException.class);

    assertThat(status().list().waiting()).isTrue();
    assertThat(status().warnings())
        .anyMatch(warning -> warning.contains("waiting to be published"))
        .anyMatch(warning -> warning.contains("the step that the test broke"));
    interruptions.stop();
    services.publisher().publish();
    assertThat(status().list().waiting()).isFalse();
    assertThat(status().warnings()).isEmpty();
  }

  @Test
  void siteThatCannotBeReadIsAWarningAndNoFailureOfTheStatus() {
    fail("site.get");

    assertThat(status().warnings())
        .singleElement()
        .asString()
        .contains("may not be reaching verifiers");
  }

  @Test
  void withdrawalThatIsNotPublishedIsAWarning() throws Exception {
    withdraw("dcc");

    assertThat(status().list().waiting()).isTrue();
  }

  @Test
  void identifierListThatFallsBehindIsAWarning() throws Exception {
    direct.siteAddress().remember("https://cards.example.org/");
    direct.ownList().publish();
    issueAndRevoke("1");
    direct.publisher().publish();
    clock.advance(Duration.ofMinutes(6));

    assertThat(status().warnings()).singleElement().asString().contains("identifier list");
    direct.ownList().publish();
    assertThat(status().warnings()).isEmpty();
  }

  @Test
  void listThatWouldPassItsLimitLeavesOutTheLargestOtherAuthorityAndCarriesOurRevocations()
      throws Exception {
    Bytes certificate = direct.keyring().seals().get(0).chain().get(0);
    for (int n = 0; n < 30; n++) {
      // Many types make a signer large, as many certificates make an authority.
      List<TypeId> types = Collections.nCopies(n == 7 ? 3000 : 1400, new TypeId("t".repeat(100)));
      direct
          .records()
          .commit(
              new Write.Put(
                  Directory.item(
                      new ListedSigner(
                          certificate, types, new ScopeId("peer-" + n), null, false))));
    }
    issueAndRevoke("1");

    TrustList list = direct.publisher().publish();

    assertThat(
            direct
                .publication()
                .orElseThrow()
                .revoked(direct.backend().site(), CardSeals.SCOPE)
                .size())
        .isEqualTo(1);
    assertThat(list.signers())
        .extracting(signer -> signer.scope().name())
        .contains("cards", "peer-8")
        .doesNotContain("peer-7");
    assertThat(list.extras().find(TrustList.PARTIAL)).isEqualTo(Cbor.of(true));
    assertThat(status().warnings())
        .isNotEmpty()
        .allMatch(warning -> warning.contains("no room"))
        .anyMatch(warning -> warning.contains("peer-7"));
    assertThat(direct.sources().trusted().all())
        .as("the index, which has room")
        .hasSize(
            (int)
                Stream.concat(
                        list.scopes().stream().map(Scope::id).map(ScopeId::name),
                        Stream.of("peer-7"))
                    .filter(name -> name.startsWith("peer-"))
                    .distinct()
                    .count());
    assertThat(direct.publisher().publish()).isEqualTo(list);
  }

  @Test
  void cardThatWasSignedBeforeItsKeysWithdrawalIsNotStoredAfterIt() {
    interruptions.after =
        (call, arguments) -> {
          if (call.equals("keys.sign")) {
            interruptions.stop();
            withdraw("parking");
          }
        };

    assertThat(issue("LATE").json().get("code").asText()).isEqualTo("no-active-key");
    assertThat(api.send("GET", "/v1/cards?type=parking&serial=LATE", null).status()).isEqualTo(404);
  }

  @Test
  void slowPublisherDoesNotLeaveItsCertificatesOverALaterLists() throws Exception {
    withdraw("dcc");
    Bytes withdrawnLater =
        direct.keyring().active(new TypeId("parking")).orElseThrow().chain().get(0);
    AtomicReference<Item> laterNote = new AtomicReference<>();
    Key note = new Key("publisher", "companions");
    interruptions.before =
        (call, arguments) -> {
          if (call.equals("site.put") && arguments[0].equals("trust/certificates.pem")) {
            interruptions.before = Interruptions.NONE;
            withdraw("parking");
            direct.publisher().publish();
            laterNote.set(direct.records().get(note).orElseThrow());
            // The quicker publisher's note of its files is the last to be stored.
            interruptions.after =
                (next, unused) -> {
                  if (next.equals("records.commit")) {
                    interruptions.stop();
                    direct.records().commit(new Write.Put(laterNote.get()));
                  }
                };
          }
        };

    services.publisher().publish();

    assertThat(laterNote).doesNotHaveNullValue();
    String pem =
        new String(
            direct.backend().site().read("trust/certificates.pem").orElseThrow().toArray(), UTF_8);
    assertThat(Pem.read(pem, Pem.CERTIFICATE)).hasSize(1).doesNotContain(withdrawnLater);
  }
}
