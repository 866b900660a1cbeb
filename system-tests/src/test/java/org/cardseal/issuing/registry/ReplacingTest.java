package org.cardseal.issuing.registry;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.client.Reply;
import org.cardseal.contract.Races;
import org.cardseal.credential.Status;
import org.cardseal.fixture.Admin;
import org.cardseal.fixture.CommandRun;
import org.cardseal.fixture.TestAuthority;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplacingTest {
  @TempDir Path scratch;
  @AutoClose private TestAuthority authority;
  private Bytes old;

  @BeforeEach
  void start() throws IOException {
    authority = new TestAuthority(scratch);
    old = authority.issue(authority.card("OLD"));
  }

  @Test
  void oneCallIssuesTheNewCardAndRevokesTheOldAndARetryChangesNothing() throws Exception {
    Reply first = replace("OLD", authority.card("NEW"));
    Reply again = replace("OLD", authority.card("NEW"));

    assertThat(List.of(first.status(), again.status())).containsExactly(201, 200);
    assertThat(again.json()).isEqualTo(first.json());
    assertThat(authority.verify(old).status()).isEqualTo(Status.REVOKED);
    assertThat(authority.verify(TestAuthority.code(first.json().get("card"))).status())
        .isEqualTo(Status.VALID);
    assertThat(new Admin(authority).actions()).containsOnlyOnce("card.replaced", "card.revoked");
  }

  @Test
  void refusedReplacementLeavesTheOldCardValidAndIssuesNothing() throws Exception {
    assertThat(replace("OLD", authority.card("NEW").put("expires", "2001-01-01")).status())
        .isEqualTo(400);
    assertThat(replace("OLD", authority.card("OLD")).problem()).startsWith("card.serial:");
    assertThat(replace("NEVER", authority.card("NEW")).status()).isEqualTo(404);

    assertThat(authority.verify(old).status()).isEqualTo(Status.VALID);
    assertThat(authority.api.get("/v1/cards?type=disability&serial=NEW").status()).isEqualTo(404);
  }

  @Test
  void twoClerksCannotBothReplaceOneCard() throws Exception {
    List<Integer> statuses =
        Races.run(
            6,
            i -> {
              try {
                return replace("OLD", authority.card("NEW" + i)).status();
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
    assertThat(statuses).containsOnly(201, 409).containsOnlyOnce(201);
    assertThat(new Admin(authority).actions()).filteredOn("card.issued"::equals).hasSize(2);
  }

  @Test
  void cardReportedLostEarlierKeepsItsReason() throws Exception {
    authority.revoke("disability", "OLD");
    assertThat(replace("OLD", authority.card("NEW")).json().at("/replaced/reason").asText())
        .isEqualTo("lost");
  }

  @Test
  void cardIssuedBeforehandCanBecomeTheSuccessorUnlessItIsRevoked() throws Exception {
    authority.issue(authority.card("SPOILT"));
    authority.revoke("disability", "SPOILT");
    authority.issue(authority.card("NEW"));
    assertThat(replace("OLD", authority.card("SPOILT")).status()).isEqualTo(409);
    assertThat(replace("OLD", authority.card("NEW")).json().at("/replaced/status").asText())
        .isEqualTo("revoked");
  }

  @Test
  void commandTakesTheNewCardAsFields() throws Exception {
    String expires = "expires=" + LocalDate.now(authority.clock).plusYears(1);
    CommandRun run =
        authority.command(
            "replace",
            "disability",
            "OLD",
            "serial=A=1",
            "givenName=",
            "familyName=Példa",
            expires);
    assertThat(run.out()).as(run.err()).startsWith("OLD is revoked. A=1 replaces it");
    assertThat(authority.verify(old).status()).isEqualTo(Status.REVOKED);
  }

  private Reply replace(String serial, ObjectNode card) throws IOException {
    return authority.api.post("/v1/replacements", Map.of("serial", serial, "card", card));
  }
}
