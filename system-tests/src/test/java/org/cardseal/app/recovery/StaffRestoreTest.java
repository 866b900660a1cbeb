package org.cardseal.app.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cardseal.fixture.Visitor.outcome;
import static org.cardseal.fixture.Visitor.secretOf;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cardseal.authority.staff.PersonalSecret;
import org.cardseal.authority.staff.Session;
import org.cardseal.fixture.Admin;
import org.cardseal.fixture.Folders;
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
    admin().send("DELETE", path(leaving), Map.of()).orThrow();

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
  void journalThatIsFoundAgainUndoesNoLaterDemotionOrInvitation() throws IOException {
    JsonNode demoted = invite("Specimen Demoted");
    JsonNode robbed = invite("Specimen Robbed");
    List<Visitor> people = List.of(visitor().joins(demoted), visitor().joins(robbed));
    Path copy = laptop.copy();
    for (Visitor person : people) {
      person.signsIn().orThrow();
    }
    laptop.close();
    Path mislaid = scratch.resolve("mislaid");
    Folders.copy(laptop.journals, mislaid);
    Folders.delete(laptop.journals);
    laptop.putBack(copy, "");
    laptop.clock.advance(Duration.ofMinutes(1));
    Map<String, Object> demotion = Map.of("revision", 0, "name", "A", "roles", List.of("auditor"));
    admin().send("PUT", path(demoted), demotion).orThrow();
    JsonNode again = admin().send("POST", path(robbed) + "/invitation", Map.of()).json();

    laptop.close();
    Folders.copy(mislaid, laptop.journals);
    laptop.start();

    assertThat(people.get(0).signsIn().json().get("roles")).hasToString("[\"auditor\"]");
    assertThat(outcome(people.get(1).signsIn())).isEqualTo("401 unknown-passkey");
    assertThat(visitor().joins(again).isSignedIn()).isTrue();
    assertThat(laptop.running.warnings()).anyMatch(warning -> warning.contains("staff"));
  }

  @Test
  void newInvitationOutlastsARestoreEvenIfTheClockWasPutBackBeforeIt() throws IOException {
    JsonNode robbed = invite("Specimen Robbed");
    Visitor thief = visitor().joins(robbed);
    Path copy = laptop.copy();
    laptop.clock.advance(Duration.ofMinutes(-5));
    admin().send("POST", path(robbed) + "/invitation", Map.of()).orThrow();

    laptop.putBack(copy, "");

    assertThat(outcome(thief.signsIn())).isEqualTo("401 unknown-passkey");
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

  private static String path(JsonNode person) {
    return "/v1/staff/" + person.get("id").asText();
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
