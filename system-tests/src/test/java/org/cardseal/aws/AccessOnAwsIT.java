package org.cardseal.aws;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cardseal.fixture.Visitor.outcome;
import static org.cardseal.fixture.Visitor.secretOf;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.cardseal.fixture.CommandRun;
import org.cardseal.fixture.Emulator;
import org.cardseal.fixture.TableCopies;
import org.cardseal.fixture.Visitor;
import org.cardseal.platform.ports.Item;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AccessOnAwsIT {
  @TempDir Path folder;
  private final Deployment aws = new Deployment(Emulator.newStack());
  private final Visitor person = new Visitor(aws::sendAs);

  @Test
  void setUpInvitesTheFirstAdminInAFileAndTheirSessionEndsWhenIdle() throws IOException {
    Path file = folder.resolve("first-admin.link");
    String printed = setUp();
    String secret = secretOf(Files.readString(file).strip());
    assertThat(printed).contains(file.toString()).doesNotContain(secret);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");

    JsonNode passkey = person.device.make(person.opens(secret).orThrow().json());
    person.joinsWith(Map.of("secret", secret, "name", "Minta", "passkey", passkey)).orThrow();

    assertThat(setUp()).doesNotContain("first admin");
    assertThat(file).doesNotExist();
    assertThat(person.isSignedIn()).isTrue();
    aws.clock.advance(Duration.ofMinutes(30));
    assertThat(person.isSignedIn()).isFalse();
  }

  @Test
  void awsAdministratorRecoversAccessAndTheTrailSaysSo() throws IOException {
    CommandRun run = run("tokens", "recover", "--aws", "--data", folder);

    String token = Files.readString(folder.resolve("admin.token")).strip();
    assertThat(run.out()).doesNotContain(token);
    assertThat(aws.sendAs(token, "GET", "/v1/audit", null).json().findValuesAsText("action"))
        .containsExactly("token.recovered");
  }

  @Test
  void restoredTableLetsNoRemovedPersonInBeforeOrAfterItCatchesUp() throws IOException {
    aws.runChore("Recovery");
    JsonNode invited =
        aws.send("POST", "/v1/staff", Map.of("name", "Minta", "roles", List.of("issuer"))).json();
    person.joins(invited);
    List<Item> earlier = TableCopies.items(aws.backend.records());
    aws.send("DELETE", "/v1/staff/" + invited.get("id").asText(), null).orThrow();

    TableCopies.restore(aws.backend.records(), earlier);

    assertThat(person.isSignedIn()).isFalse();
    assertThat(person.signsIn().status()).isEqualTo(503);
    aws.runChore("Recovery");
    assertThat(outcome(person.signsIn())).isEqualTo("401 unknown-passkey");
    assertThat(aws.denied()).isEmpty();
  }

  private String setUp() {
    return run("setup", "--data", folder, "--name=A", "--country=HU", "--registration-number=1")
        .out();
  }

  private CommandRun run(Object... arguments) {
    CommandRun run = CommandRun.of(aws.stack.environment(), aws.clock, arguments);
    assertThat(run.exitCode()).as(run.err()).isZero();
    return run;
  }
}
