package org.cardseal.app.setup;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.cardseal.authority.keys.Authority;
import org.cardseal.authority.keys.SealKey;
import org.cardseal.bytes.Bytes;
import org.cardseal.client.Reply;
import org.cardseal.client.WebTrustSource;
import org.cardseal.credential.Status;
import org.cardseal.crypto.Pem;
import org.cardseal.fixture.Admin;
import org.cardseal.fixture.Handlers;
import org.cardseal.fixture.Interruptions;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.fixture.TestProvider;
import org.cardseal.trust.TrustSync;
import org.cardseal.verify.Verifier;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A new installation becomes an authority's own. */
class IdentityTest {
  private static final String PATH = "/v1/setup/authority";
  private static final Authority TOWN = new Authority("Specimen Town", "PT", "SPECIMEN-0002");

  @TempDir Path scratch;
  @AutoClose private TestAuthority authority;
  private Admin admin;

  @BeforeEach
  void start() throws IOException {
    authority = new TestAuthority(scratch);
    admin = new Admin(authority);
  }

  @Test
  void deviceThatKnewTheSpecimenShowsTheNewAuthorityAndLearnsItsRevocations() throws Exception {
    authority.publish();
    TrustSync device = authority.newDevice();
    device.refresh(new WebTrustSource(authority.url()));
    assertThat(admin.get("/v1/setup").get("specimen").asBoolean()).isTrue();

    JsonNode changed = admin.send("PUT", PATH, TOWN).orThrow().json();
    Bytes card = authority.issue(authority.card("A-1"));

    assertThat(changed.get("specimen").asBoolean()).isFalse();
    assertThat(changed.has("fixedBy")).isFalse();
    assertThat(authority.verify(card).issuer().orElseThrow())
        .extracting(issuer -> issuer.name(), issuer -> issuer.country())
        .containsExactly("Specimen Town", "PT");
    assertThat(verdict(device, card)).isEqualTo(Status.VALID);
    authority.revoke("disability", "A-1").orThrow();
    assertThat(verdict(device, card)).isEqualTo(Status.REVOKED);
  }

  @Test
  void noCertificateNamesTheSpecimenAfterwardsEvenAfterARestart() throws IOException {
    admin.send("PUT", PATH, TOWN).orThrow();
    authority.folder.resume();

    assertThat(authority.publish().signers()).hasSize(1);
    assertThat(authority.services.keyring().seals())
        .filteredOn(key -> !key.chain().isEmpty())
        .singleElement()
        .matches(key -> key.state() == SealKey.State.ACTIVE && TOWN.isNamedIn(key.certificate()));
    assertThat(authority.warnings()).isEmpty();
  }

  @Test
  void firstCardFixesTheDetailsButARepeatStillSucceeds() throws IOException {
    admin.send("PUT", PATH, TOWN).orThrow();
    authority.issue(authority.card("A-1"));

    assertThat(admin.send("PUT", PATH, TOWN).orThrow().json().get("fixedBy").asText())
        .isEqualTo("cards");
    assertThat(code(admin.send("PUT", PATH, Specimen.AUTHORITY))).isEqualTo("identity-on-cards");
    assertThat(admin.actions()).containsOnlyOnce("identity.changed");
  }

  @Test
  void providersCertificateFixesThemUntilItIsWithdrawn() throws IOException {
    TestProvider provider = new TestProvider("Specimen Provider", authority.clock);
    String key = admin.createKey("parking");
    Bytes certificate = provider.certify(admin.request(key), order -> {});
    admin.certify(key, certificate, provider.certificate).orThrow();

    assertThat(code(admin.send("PUT", PATH, TOWN))).isEqualTo("identity-in-certificate");
    admin.step(key, "withdraw").orThrow();
    assertThat(admin.send("PUT", PATH, TOWN).status()).isEqualTo(200);
  }

  @Test
  void cardThatAColleagueIssuesAtTheLastMomentKeepsItsCertificate() throws Exception {
    Interruptions interruptions = new Interruptions();
    Handlers slow =
        new Handlers(
            authority.services.over(interruptions.into(authority.backend)), authority.adminToken);
    Handlers colleague = new Handlers(authority.services, authority.adminToken);
    Reply[] issued = new Reply[1];
    interruptions.before =
        (call, arguments) -> {
          if (call.equals("records.commit")) {
            interruptions.stop();
            issued[0] = colleague.send("POST", "/v1/cards", authority.card("A-1"));
          }
        };

    assertThat(code(slow.send("PUT", PATH, TOWN))).isEqualTo("identity-on-cards");
    assertThat(authority.verify(TestAuthority.code(issued[0].json())).status())
        .isEqualTo(Status.VALID);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void ofNewDetailsAndACertificateForTheOldOnlyTheFirstIsStored(boolean certificateFirst)
      throws IOException {
    TestProvider provider = new TestProvider("Specimen Provider", authority.clock);
    String key = admin.createKey("parking");
    List<Bytes> chain =
        List.of(provider.certify(admin.request(key), order -> {}), provider.certificate);
    Map<String, Bytes> upload = Map.of("chain", Bytes.utf8(Pem.write(chain, Pem.CERTIFICATE)));
    Function<Handlers, Reply> certifying =
        api -> api.send("PUT", "/v1/keys/" + key + "/certificate", upload);
    Function<Handlers, Reply> changing = api -> api.send("PUT", PATH, TOWN);
    Interruptions interruptions = new Interruptions();
    Handlers slow =
        new Handlers(
            authority.services.over(interruptions.into(authority.backend)), authority.adminToken);
    Handlers colleague = new Handlers(authority.services, authority.adminToken);
    interruptions.before =
        (call, arguments) -> {
          if (call.equals("records.commit")) {
            interruptions.stop();
            (certificateFirst ? certifying : changing).apply(colleague).orThrow();
          }
        };

    assertThat(code((certificateFirst ? changing : certifying).apply(slow)))
        .isEqualTo(certificateFirst ? "identity-in-certificate" : "chain-refused");
  }

  @Test
  void badDetailIsNamed() throws IOException {
    Map<String, String> details = Map.of("name", "N", "country", "EL", "registrationNumber", "1");

    assertThat(admin.send("PUT", PATH, details).json().get("field").asText()).isEqualTo("country");
    assertThat(admin.send("PUT", PATH, new Authority(" ", "GR", "1")).json().get("field").asText())
        .isEqualTo("name");
  }

  @Test
  void cardsAboutToExpireAreCountedWithoutTheRevokedAndTheRenewedAndAreNoWarning()
      throws IOException {
    String soon = authority.clock.instant().plus(Duration.ofDays(20)).toString().substring(0, 10);
    for (String serial : new String[] {"SOON", "REVOKED", "RENEWED"}) {
      authority.issue(authority.card(serial).put("expires", soon));
    }
    authority.revoke("disability", "REVOKED").orThrow();
    admin
        .send("POST", "/v1/renewals", Map.of("serial", "RENEWED", "card", authority.card("LATE")))
        .orThrow();
    authority.publish();

    assertThat(admin.get("/v1/status/expiring").get("types"))
        .hasToString("[{\"type\":\"disability\",\"cards\":1,\"more\":false}]");
    assertThat(authority.warnings()).isEmpty();
  }

  private static String code(Reply refused) {
    return refused.json().path("code").asText();
  }

  private Status verdict(TrustSync device, Bytes card) throws Exception {
    authority.publish();
    return Verifier.create(device.refresh(new WebTrustSource(authority.url())))
        .verify(card.toArray(), OffsetDateTime.now(authority.clock))
        .status();
  }
}
