package org.cardseal.authority.passkeys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cardseal.fixture.Visitor.outcome;
import static org.cardseal.fixture.Visitor.secretOf;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardseal.client.Reply;
import org.cardseal.fixture.Visitor;
import org.cardseal.lambda.StaffServices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FirstAdminTest extends WithStaff {
  private static final String ELSEWHERE = "https://cards.example.org/";

  @ParameterizedTest
  @ValueSource(strings = {"joining", "promotion"})
  void linkEndsForGoodOnceAnotherAdminHasAPasskey(String way) throws IOException {
    String secret = secretOf(link().orElseThrow());
    JsonNode other = way.equals("joining") ? invite("Specimen Admin", "admin") : invited;
    visitor().joins(other);
    if (way.equals("promotion")) {
      Map<String, Object> change = Map.of("revision", 0, "name", "A", "roles", List.of("admin"));
      admin.send("PUT", path(other), change).orThrow();
    }

    admin.send("POST", path(other) + "/invitation", Map.of()).orThrow();

    assertThat(outcome(clerk.opens(secret))).isEqualTo("404 unknown-invitation");
    assertThat(outcome(clerk.opens(secretOf(link().orElseThrow())))).isEqualTo("done");
  }

  @Test
  void linkOfAMoveThatWasTakenBackEndsForGood() throws IOException {
    visitor().joins(invite("Specimen Admin", "admin"));
    moveTo(ELSEWHERE);
    String secret = secretOf(link().orElseThrow());
    moveTo(authority.url());
    assertThat(link()).isEmpty();

    moveTo(ELSEWHERE);

    assertThat(outcome(clerk.opens(secret))).isEqualTo("404 unknown-invitation");
  }

  @Test
  void adminKeepsTheirNameAtANewAddressButCannotTakeAClerks() throws IOException {
    Visitor before = visitor().joins(invite("Specimen Admin", "admin"));
    moveTo(ELSEWHERE);
    String secret = secretOf(link().orElseThrow());
    Visitor after = visitor();

    assertThat(outcome(joins(after, secret, "Specimen Clerk"))).isEqualTo("409 person-name-taken");
    assertThat(outcome(joins(after, secret, "Specimen Admin"))).isEqualTo("done");

    assertThat(outcome(after.signsIn())).isEqualTo("done");
    assertThat(before.isSignedIn()).isFalse();
    assertThat(admin.get("/v1/staff").get("staff"))
        .filteredOn(person -> person.get("name").asText().equals("Specimen Admin"))
        .map(person -> person.get("state").asText())
        .containsExactlyInAnyOrder("active", "removed");
    assertThat(admin.actions()).containsOnlyOnce("staff.removed");
  }

  private Optional<String> link() {
    return new StaffServices(authority.services).staff().firstAdminsLink("");
  }

  private void moveTo(String address) {
    authority.services.siteAddress().remember(address);
  }

  private static Reply joins(Visitor visitor, String secret, String name) throws IOException {
    JsonNode passkey = visitor.device.make(visitor.opens(secret).orThrow().json());
    return visitor.joinsWith(Map.of("secret", secret, "name", name, "passkey", passkey));
  }
}
