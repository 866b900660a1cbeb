package org.cardseal.authority.passkeys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cardseal.fixture.Visitor.outcome;
import static org.cardseal.fixture.Visitor.secretOf;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardseal.authority.staff.RelyingParty;
import org.cardseal.fixture.CommandRun;
import org.cardseal.fixture.TableCopies;
import org.cardseal.fixture.Visitor;
import org.cardseal.lambda.StaffServices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InvitationsTest extends WithStaff {
  @Test
  void invitedPersonWorksUnderTheirOwnNameAndRoles() throws IOException {
    assertThat(invited.get("link").asText())
        .startsWith(authority.url().replace("127.0.0.1", "localhost") + "console/#invitation/");
    assertThat(TableCopies.items(authority.backend.records()))
        .noneMatch(item -> item.value().contains(secretOf(invited).substring(32)));

    clerk.joins(invited).send("POST", "/v1/cards", authority.card("1")).orThrow();

    assertThat(outcome(clerk.send("GET", "/v1/staff", null))).isEqualTo("403 role-missing");
    JsonNode trail = admin.get("/v1/audit");
    assertThat(trail.findValuesAsText("action"))
        .containsExactly("staff.invited", "staff.joined", "card.issued");
    assertThat(trail.findValuesAsText("actorName"))
        .containsExactly("First admin", "Specimen Clerk", "Specimen Clerk");
    assertThat(trail.at("/entries/0/names/person").asText()).isEqualTo("Specimen Clerk");
  }

  @Test
  void usedInvitationLetsNobodyInNotEvenOneWhoOpenedItFirst() throws IOException {
    Visitor other = visitor();
    Map<String, Object> request = joining(other, secretOf(invited));
    clerk.joins(invited);

    assertThat(outcome(other.joinsWith(request))).isEqualTo("410 invitation-used");
    assertThat(outcome(other.opens(secretOf(invited)))).isEqualTo("410 invitation-used");
    assertThat(outcome(other.signsIn())).isEqualTo("401 unknown-passkey");
  }

  @Test
  void expiredInvitationLetsNobodyIn() throws IOException {
    authority.clock.advance(Duration.ofDays(7).minusMinutes(2));
    Map<String, Object> request = joining(clerk, secretOf(invited));
    authority.clock.advance(Duration.ofMinutes(2));

    assertThat(outcome(clerk.joinsWith(request))).isEqualTo("410 invitation-expired");
    assertThat(admin.get("/v1/staff").at("/staff/0/state").asText()).isEqualTo("needs-invitation");
  }

  @Test
  void alteredInvitationLetsNobodyIn() throws IOException {
    String secret = secretOf(invited);
    Object passkey = joining(clerk, secret).get("passkey");
    String admins = invite("Specimen Admin", "admin").get("id").asText();

    for (String altered :
        List.of(
            secret.substring(0, 40) + (secret.charAt(40) == 'A' ? 'B' : 'A') + secret.substring(41),
            secret.substring(0, 74),
            admins + secret.substring(32),
            "")) {
      assertThat(outcome(clerk.joinsWith(Map.of("secret", altered, "passkey", passkey))))
          .isEqualTo("404 unknown-invitation");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"origin", "host", "unverified", "another's challenge", "torn"})
  void faultyPasskeyIsRefusedAndLeavesTheInvitationOpen(String fault) throws IOException {
    clerk.device.origin = fault.equals("origin") ? "https://other.example" : null;
    clerk.device.relyingParty = fault.equals("host") ? "other.example" : null;
    clerk.device.verifiesUser = !fault.equals("unverified");
    JsonNode opened = fault.equals("another's challenge") ? invite("Other", "issuer") : invited;
    ObjectNode passkey = clerk.device.make(clerk.opens(secretOf(opened)).json());
    if (fault.equals("torn")) {
      passkey.put("attestation", passkey.get("attestation").asText().substring(0, 80));
    }

    assertThat(outcome(clerk.joinsWith(Map.of("secret", secretOf(invited), "passkey", passkey))))
        .isEqualTo("400 passkey-not-made");
    assertThat(visitor().joins(invited).isSignedIn()).isTrue();
  }

  @Test
  void newInvitationEndsPasskeysSessionsAndTheInvitationBefore() throws IOException {
    clerk.joins(invited);
    JsonNode lost = admin.send("POST", path(invited) + "/invitation", Map.of()).json();
    JsonNode again = admin.send("POST", path(invited) + "/invitation", Map.of()).json();

    assertThat(clerk.isSignedIn()).isFalse();
    assertThat(outcome(clerk.signsIn())).isEqualTo("401 unknown-passkey");
    assertThat(outcome(clerk.opens(secretOf(lost)))).isEqualTo("404 unknown-invitation");
    assertThat(visitor().joins(again).isSignedIn()).isTrue();
  }

  @Test
  void firstAdminNamesThemselvesAndIsInvitedAgainOnlyAtANewAddress() throws IOException {
    Staff staff = new StaffServices(authority.services).staff();
    String link = staff.firstAdminsLink("").orElseThrow();
    assertThat(staff.firstAdminsLink(link)).contains(link);
    assertThat(admin.get("/v1/staff").get("staff")).hasSize(1);
    Map<String, Object> request = joining(clerk, secretOf(link));
    assertThat(outcome(clerk.joinsWith(request))).isEqualTo("400 missing");

    clerk
        .joinsWith(
            Map.of("secret", secretOf(link), "passkey", request.get("passkey"), "name", "Minta"))
        .orThrow();

    assertThat(clerk.send("GET", "/v1/staff", null).json().findValuesAsText("name"))
        .containsExactly("Minta", "Specimen Clerk");
    assertThat(staff.firstAdminsLink(link)).isEmpty();
    authority.services.siteAddress().remember("https://cards.example.org/");
    assertThat(staff.firstAdminsLink(link).orElseThrow())
        .startsWith("https://cards.example.org/console/#invitation/");
  }

  @ParameterizedTest
  @CsvSource({
    "http://127.0.0.1:8080/, http://localhost:8080/console/",
    "http://[::1]:8080, http://localhost:8080/console/",
    "https://Cards.Example.org:443/town, https://cards.example.org/town/console/",
    "https://desk:8443/, https://desk:8443/console/",
    "https://192.0.2.1/,",
    "https://[2001:db8::1]/,",
    "http://cards.example.org/,"
  })
  void passkeysWorkAtAHostNameThatIsSecure(String site, String console) {
    assertThat(RelyingParty.at(site).map(RelyingParty::console))
        .isEqualTo(Optional.ofNullable(console));
  }

  @Test
  void commandInvitesListsAndRemoves() throws IOException {
    CommandRun run = authority.command("staff", "invite", "Minta", "--roles", "revoker");
    String secret = secretOf(run.out().strip());
    clerk.joinsWith(joining(clerk, secret)).orThrow();
    String id = secret.substring(0, 32);

    assertThat(authority.command("staff", "list").out()).containsPattern("active +Minta .revoker.");
    assertThat(authority.command("staff", "reinvite", id).out()).contains("#invitation/" + id);
    assertThat(authority.command("staff", "remove", id).exitCode()).isZero();
    assertThat(authority.command("staff", "list").out()).containsPattern("removed +Minta");
  }

  private static Map<String, Object> joining(Visitor visitor, String secret) throws IOException {
    JsonNode ceremony = visitor.opens(secret).orThrow().json();
    return Map.of("secret", secret, "passkey", visitor.device.make(ceremony));
  }
}
