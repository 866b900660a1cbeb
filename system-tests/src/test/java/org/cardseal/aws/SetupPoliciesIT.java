package org.cardseal.aws;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.cardseal.authority.keys.Authority;
import org.cardseal.bytes.Bytes;
import org.cardseal.credential.Status;
import org.cardseal.fixture.Emulator;
import org.junit.jupiter.api.Test;

/** Setting up under the template's policies. It needs a stack on which no story has issued. */
class SetupPoliciesIT {
  @Test
  void newStackTakesItsAuthoritysDetailsAndCountsWhatNeedsAttention() throws Exception {
    Deployment aws = new Deployment(Emulator.newStack());
    aws.runChore("Recovery");
    aws.publish();

    aws.send("POST", "/v1/keys", Map.of("types", List.of("parking"))).orThrow();
    Authority town = new Authority("Specimen Town", "PT", "SPECIMEN-0002");
    assertThat(aws.send("PUT", "/v1/setup/authority", town).orThrow().text())
        .contains("Specimen Town", "\"devices\":false");
    String soon = LocalDate.now(aws.clock).plusDays(20).toString();
    Bytes card = aws.issue(aws.card("FIRST").put("expires", soon));
    aws.publish();

    assertThat(aws.verify(List.of(card))).containsExactly(Status.VALID);
    assertThat(aws.send("GET", "/v1/status/expiring", null).text()).contains("\"cards\":1");
    aws.revoke("FIRST").orThrow();
    assertThat(aws.send("GET", "/v1/status", null).text()).contains("At least 1 revocation is");
    assertThat(aws.denied()).isEmpty();
  }
}
