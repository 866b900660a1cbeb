package org.cardseal.authority.passkeys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cardseal.fixture.Visitor.outcome;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cardseal.authority.staff.Session;
import org.cardseal.fixture.SoftAuthenticator;
import org.cardseal.fixture.TableCopies;
import org.cardseal.fixture.Visitor;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SignInTest extends WithStaff {
  @ParameterizedTest
  @CsvSource({"EC, 256", "RSA, 2048"})
  void assertionWorksOnce(String algorithm, int bits) throws IOException {
    clerk.device = new SoftAuthenticator(algorithm, bits);
    JsonNode challenge = clerk.joins(invited).challenge();
    JsonNode assertion = clerk.device.sign(challenge);

    assertThat(clerk.answers(assertion).status()).isEqualTo(201);
    clerk.post("/v1/account/sign-out").orThrow();

    assertThat(outcome(clerk.answers(assertion))).isEqualTo("401 sign-in-failed");
    assertThat(outcome(clerk.answers(clerk.device.sign(challenge))))
        .isEqualTo("401 sign-in-failed");
    authority.clock.advance(Duration.ofHours(1));
    clerk.signsIn().orThrow();
    assertThat(outcome(clerk.answers(assertion))).isEqualTo("401 sign-in-failed");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"origin", "port", "host", "unverified", "late", "own challenge", "signature"})
  void faultyAssertionLetsNobodyInAndLocksNobodyOut(String fault) throws IOException {
    ObjectNode challenge = (ObjectNode) clerk.joins(invited).challenge();
    SoftAuthenticator device = clerk.device;
    switch (fault) {
      case "origin" -> device.origin = "https://other.example";
      case "port" -> device.origin = "http://localhost:1";
      case "host" -> device.relyingParty = "other.example";
      case "unverified" -> device.verifiesUser = false;
      case "late" -> authority.clock.advance(Duration.ofMinutes(10));
      case "own challenge" ->
          challenge.put("challenge", "AAAAAf" + challenge.get("challenge").asText().substring(6));
      default -> {}
    }
    ObjectNode assertion = device.sign(challenge);
    if (fault.equals("signature")) {
      assertion.set("signature", device.sign(clerk.challenge()).get("signature"));
    }
    List<Item> before = stored();

    assertThat(outcome(clerk.answers(assertion))).isEqualTo("401 sign-in-failed");

    assertThat(stored()).isEqualTo(before).anyMatch(item -> item.key().equals(sessions()));
    device.origin = null;
    device.relyingParty = null;
    device.verifiesUser = true;
    assertThat(outcome(clerk.signsIn())).isEqualTo("done");
  }

  @Test
  void passkeyDoesNotSignInAsAnotherPerson() throws IOException {
    Visitor boss = visitor().joins(invite("Specimen Admin", "admin"));
    ObjectNode assertion = clerk.joins(invited).device.sign(clerk.challenge());
    JsonNode bosses = boss.device.sign(boss.challenge());

    assertThat(outcome(clerk.answers(assertion.set("user", bosses.get("user")))))
        .isEqualTo("401 unknown-passkey");
    assertThat(outcome(clerk.answers(assertion.set("credentialId", bosses.get("credentialId")))))
        .isEqualTo("401 sign-in-failed");
  }

  @Test
  void copyOfAnAuthenticatorIsToldByItsCounter() throws IOException {
    clerk.joins(invited).device.counter = 5;
    clerk.signsIn().orThrow();

    assertThat(outcome(clerk.signsIn())).isEqualTo("401 sign-in-failed");
  }

  @Test
  void sessionEndsWhenIdleAndAfterTwelveHoursInAnyCase() throws IOException {
    clerk.joins(invited);
    authority.clock.advance(Duration.ofMinutes(29));
    assertThat(clerk.isSignedIn()).isTrue();
    authority.clock.advance(Duration.ofMinutes(1));
    assertThat(outcome(clerk.post("/v1/account/renew"))).isEqualTo("401 token-refused");

    clerk.signsIn().orThrow();
    for (int minutes = 20; minutes < 12 * 60; minutes += 20) {
      authority.clock.advance(Duration.ofMinutes(20));
      clerk.post("/v1/account/renew").orThrow();
    }
    authority.clock.advance(Duration.ofMinutes(20));
    assertThat(clerk.isSignedIn()).isFalse();
  }

  @Test
  void signingOutEndsThatSessionAlone() throws IOException {
    String first = clerk.joins(invited).session;
    clerk.signsIn().orThrow();
    clerk.post("/v1/account/sign-out").orThrow();

    assertThat(clerk.isSignedIn()).isFalse();
    clerk.session = first;
    assertThat(clerk.isSignedIn()).isTrue();
  }

  @Test
  void changeOfRolesAndRemovalCountAtOnce() throws IOException {
    clerk.joins(invited);
    admin.send("PUT", path(invited), change("auditor")).orThrow();
    assertThat(outcome(admin.send("PUT", path(invited), change("auditor")))).isEqualTo("done");
    assertThat(outcome(admin.send("PUT", path(invited), change("admin"))))
        .isEqualTo("409 person-changed");
    assertThat(outcome(clerk.send("POST", "/v1/cards", authority.card("1"))))
        .isEqualTo("403 role-missing");

    admin.send("DELETE", path(invited), Map.of()).orThrow();
    admin.send("DELETE", path(invited), Map.of()).orThrow();

    assertThat(clerk.isSignedIn()).isFalse();
    assertThat(outcome(clerk.signsIn())).isEqualTo("401 unknown-passkey");
    assertThat(outcome(admin.send("POST", path(invited) + "/invitation", Map.of())))
        .isEqualTo("404 unknown-person");
    assertThat(admin.actions())
        .containsExactly("staff.invited", "staff.joined", "staff.changed", "staff.removed");
  }

  @Test
  void lastAdminStaysWhetherATokenOrAPerson() throws IOException {
    String token = "/v1/tokens/" + admin.get("/v1/me").get("id").asText();
    admin.send("PUT", path(invited), change("admin")).orThrow();
    assertThat(outcome(admin.send("DELETE", token, Map.of()))).isEqualTo("409 last-admin-token");

    clerk.joins(invited).send("DELETE", token, null).orThrow();

    Map<String, Object> demotion = Map.of("revision", 1, "name", "A", "roles", List.of("issuer"));
    assertThat(
            List.of(
                clerk.send("DELETE", path(invited), null),
                clerk.send("PUT", path(invited), demotion),
                clerk.post(path(invited) + "/invitation")))
        .map(Visitor::outcome)
        .containsOnly("409 last-admin");
  }

  @Test
  void adminStepsDownOnlyForAnotherPersonAsATokenMayBeOutOfReach() throws IOException {
    JsonNode self = invite("Specimen Admin", "admin");
    Visitor boss = visitor().joins(self);
    Map<String, Object> demotion = Map.of("revision", 0, "name", "A", "roles", List.of("issuer"));

    assertThat(
            List.of(
                boss.send("PUT", path(self), demotion),
                boss.post(path(self) + "/invitation"),
                boss.send("DELETE", path(self), null)))
        .map(Visitor::outcome)
        .containsOnly("409 last-admin");

    visitor().joins(invite("Specimen Successor", "admin"));
    assertThat(outcome(boss.send("PUT", path(self), demotion))).isEqualTo("done");
  }

  @Test
  void passkeyOfAnEarlierHostDoesNotSignInEvenIfItsDeviceIsWilling() throws IOException {
    clerk.joins(invited);
    authority.services.siteAddress().remember("https://cards.example.org/");

    assertThat(outcome(clerk.signsIn())).isEqualTo("401 unknown-passkey");
  }

  @Test
  void personAddsAPasskeySoonAfterSigningInAndRemovesAnyButTheLast() throws IOException {
    clerk.joins(invited);
    authority.clock.advance(Duration.ofMinutes(6));
    assertThat(outcome(clerk.post("/v1/account/challenge"))).isEqualTo("401 sign-in-again");
    clerk.signsIn().orThrow();
    Visitor phone = visitor();
    JsonNode ceremony = clerk.post("/v1/account/challenge").json();
    JsonNode made = phone.device.make(ceremony);
    clerk.send("POST", "/v1/account/passkeys", made).orThrow();
    JsonNode passkeys = clerk.send("POST", "/v1/account/passkeys", made).json().get("passkeys");
    assertThat(passkeys).hasSize(2);
    assertThat(
            outcome(
                clerk.send("POST", "/v1/account/passkeys", new SoftAuthenticator().make(ceremony))))
        .isEqualTo("400 passkey-not-made");

    phone.signsIn().orThrow();
    phone.send("DELETE", "/v1/account/passkeys/" + passkeys.at("/0/id").asText(), null).orThrow();

    assertThat(clerk.isSignedIn()).isFalse();
    assertThat(outcome(clerk.signsIn())).isEqualTo("401 unknown-passkey");
    assertThat(
            outcome(
                phone.send(
                    "DELETE", "/v1/account/passkeys/" + passkeys.at("/1/id").asText(), null)))
        .isEqualTo("409 last-passkey");
  }

  /** With the sessions, which a copy of the table leaves out. */
  private List<Item> stored() {
    Records records = authority.backend.records();
    return Stream.concat(
            TableCopies.items(records).stream(), records.stream(sessions().partition(), ""))
        .toList();
  }

  private Key sessions() {
    return Session.Ledger.key(invited.get("id").asText());
  }

  private static Map<String, Object> change(String role) {
    return Map.of("revision", 0, "name", "Specimen Clerk", "roles", List.of(role));
  }
}
