package org.cardseal.app.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cardseal.fixture.Visitor.outcome;
import static org.cardseal.fixture.Visitor.secretOf;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cardseal.authority.staff.PersonalSecret;
import org.cardseal.authority.staff.Session;
import org.cardseal.fixture.Admin;
import org.cardseal.fixture.TableCopies;
import org.cardseal.fixture.Visitor;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StaffRestoreTest {
  @TempDir Path scratch;
  @AutoClose private Laptop laptop;

  @BeforeEach
  void start() throws IOException {
    laptop = new Laptop(scratch);
  }

  @Test
  void olderCopyBringsBackNoRemovedPersonUsedInvitationOrEndedSession() throws IOException {
    JsonNode leaving = invite("Specimen Leaver");
    Visitor leaver = visitor().joins(leaving);
    Visitor stayer = visitor().joins(invite("Specimen Stayer"));
    JsonNode invited = invite("Specimen Joiner");
    Path copy = laptop.copy();
    Visitor joiner = visitor().joins(invited);
    Visitor later = visitor().joins(invite("Specimen Later"));
    stayer.post("/v1/account/sign-out").orThrow();
    admin().send("DELETE", "/v1/staff/" + leaving.get("id").asText(), Map.of()).orThrow();

    laptop.putBack(copy, "");

    assertThat(leaver.isSignedIn()).isFalse();
    assertThat(outcome(leaver.signsIn())).isEqualTo("401 unknown-passkey");
    assertThat(stayer.isSignedIn()).isFalse();
    assertThat(outcome(visitor().opens(secretOf(invited)))).isEqualTo("410 invitation-used");
    assertThat(List.of(joiner.signsIn(), stayer.signsIn(), later.signsIn()))
        .map(Visitor::outcome)
        .containsOnly("done");
    assertThat(admin().get("/v1/staff").findValuesAsText("name"))
        .map(name -> name.replaceAll(" [0-9a-f]{8}$", ""))
        .containsExactly(
            "Restored person", "Specimen Joiner", "Specimen Leaver", "Specimen Stayer");
  }

  @Test
  void journalHoldsNoNameAndWhatABackupReadsHoldsNoSession() throws IOException {
    Visitor clerk = visitor().joins(invite("Specimen Clerk"));
    String hash = new PersonalSecret(clerk.session.substring(Session.PREFIX.length())).hash();

    assertThat(
            Stream.of("journal#keys", "journal#notes", "journal#sessions")
                .flatMap(lane -> laptop.running.backend.records().stream(lane, "")))
        .anyMatch(item -> item.value().contains("staff.joined"))
        .anyMatch(item -> item.value().contains(hash))
        .noneMatch(item -> item.value().contains("Specimen Clerk"));
    assertThat(TableCopies.items(laptop.running.backend.records()))
        .noneMatch(item -> item.value().contains(hash));
  }

  private Admin admin() {
    return new Admin(laptop.running);
  }

  private JsonNode invite(String name) throws IOException {
    return admin()
        .send("POST", "/v1/staff", Map.of("name", name, "roles", List.of("issuer")))
        .orThrow()
        .json();
  }

  /** The server has another port after each start. */
  private Visitor visitor() {
    return new Visitor(
        (bearer, method, path, content) ->
            Visitor.Door.of(laptop.running).send(bearer, method, path, content));
  }
}
