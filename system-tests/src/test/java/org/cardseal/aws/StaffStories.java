package org.cardseal.aws;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cardseal.fixture.Visitor.outcome;
import static org.cardseal.fixture.Visitor.secretOf;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.cardseal.fixture.SoftAuthenticator;
import org.cardseal.fixture.Visitor;
import org.junit.jupiter.api.Test;

/** The part of the {@link Stories} in which people sign in with passkeys. */
interface StaffStories extends SealStories {
  @Test
  default void personIsInvitedSignsInIsAcceptedByOtherFunctionsAndIsRemoved() throws IOException {
    JsonNode invited =
        call("POST", "/v1/staff", Map.of("name", "Specimen Admin", "roles", List.of("admin")));
    Visitor person = new Visitor(aws()::sendAs).joins(invited);
    assertThat(outcome(person.opens(secretOf(invited)))).isEqualTo("410 invitation-used");
    person.post("/v1/account/sign-out").orThrow();
    assertThat(person.isSignedIn()).isFalse();

    JsonNode assertion = person.device.sign(person.challenge());
    person.answers(assertion).orThrow();
    assertThat(outcome(person.answers(assertion))).isEqualTo("401 sign-in-failed");
    person.device.origin = "https://other.example";
    assertThat(outcome(person.signsIn())).isEqualTo("401 sign-in-failed");
    person.post("/v1/account/renew").orThrow();
    JsonNode another =
        new SoftAuthenticator("RSA", 2048).make(person.post("/v1/account/challenge").json());
    person.send("POST", "/v1/account/passkeys", another).orThrow();
    person.send("POST", "/v1/cards/check", List.of(aws().card("BY-A-PERSON"))).orThrow();
    JsonNode token =
        person
            .send("POST", "/v1/tokens", Map.of("name", "Spare", "roles", List.of("admin")))
            .json();
    person.send("DELETE", "/v1/tokens/" + token.get("id").asText(), null).orThrow();

    aws().send("DELETE", "/v1/staff/" + invited.get("id").asText(), null).orThrow();

    assertThat(outcome(person.send("POST", "/v1/cards", aws().card("BY-A-PERSON"))))
        .isEqualTo("401 token-refused");
    assertThat(call("GET", "/v1/audit?action=staff.signed-in", null).findValuesAsText("actorName"))
        .containsExactly("Specimen Admin");
  }
}
