package org.cardseal.command.checking;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cardseal.bytes.Bytes;
import org.cardseal.credential.Status;
import org.cardseal.fixture.CommandRun;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.platform.json.Json;
import org.cardseal.scan.CodeFiles;
import org.cardseal.scan.UnreadableException;
import org.cardseal.testing.CardCase;
import org.cardseal.testing.TestData;
import org.cardseal.time.Moment;
import org.cardseal.trust.TrustFile;
import org.cardseal.trust.TrustStore;
import org.cardseal.verify.Verifier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifyCommandTest {
  @TempDir Path scratch;
  private Path trust;

  @BeforeEach
  void writeTrust() throws IOException {
    trust = Files.writeString(scratch.resolve("trust.pem"), CardCase.trustPem());
  }

  private CommandRun run(Object... arguments) {
    return CommandRun.of(Map.of("HOME", scratch.toString()), Clock.systemUTC(), arguments);
  }

  private CommandRun verify(List<?> more) {
    return run(
        Stream.concat(Stream.of("verify", "--trust", trust, "--at", CardCase.AT), more.stream())
            .toArray());
  }

  private Path saved(CardCase card) throws IOException {
    return Files.write(scratch.resolve(card.name() + ".bin"), card.code().toArray());
  }

  @Test
  void manyFilesGetALineEachInOrder() throws IOException {
    List<Object> arguments = new ArrayList<>(List.of("--json"));
    List<String> expected = new ArrayList<>();
    for (int round = 0; round < 20; round++) {
      for (CardCase card : CardCase.all()) {
        arguments.add(saved(card));
        expected.add(saved(card) + " " + card.status());
      }
    }
    CommandRun run = verify(arguments);
    assertThat(run.jsonLines())
        .extracting(line -> line.get("file").asText() + " " + line.get("status").asText())
        .containsExactlyElementsOf(expected);
    assertThat(run.exitCode()).isEqualTo(1);
  }

  @Test
  void atLeast39OfThe40PhotographsAreRead() throws IOException {
    Path photos = TestData.external("cases/photos");
    JsonNode codes = Json.parse(Bytes.of(Files.readAllBytes(photos.resolve("codes.json"))));
    int read = 0;
    for (Map.Entry<String, JsonNode> photo : codes.properties()) {
      try {
        assertThat(CodeFiles.read(photos.resolve(photo.getKey())).hex())
            .isEqualTo(photo.getValue().asText());
        read++;
      } catch (UnreadableException e) {
        System.out.println("Not read: " + photo.getKey());
      }
    }
    System.out.println("The command read " + read + " of " + codes.size() + " photographs.");
    assertThat(read).isGreaterThanOrEqualTo(39);
  }

  @Test
  void validCardIsDescribedAndSaysThatRevocationWasNotChecked() throws IOException {
    CommandRun run = verify(List.of(saved(CardCase.all().get(0))));
    assertThat(run.exitCode()).isZero();
    assertThat(run.out()).contains("VALID", "issuer: ", "serial: ", "Revocation was not checked.");
  }

  @Test
  void optionsMayStandAmongTheFilesOfWhichThereMustBeOne() throws IOException {
    Path card = saved(CardCase.all().get(0));
    assertThat(verify(List.of(card, card, "--json", card, "--", "-absent")).jsonLines())
        .extracting(line -> line.get("status").asText())
        .containsExactly("VALID", "VALID", "VALID", "UNREADABLE");
    assertThat(verify(List.of()).exitCode()).isEqualTo(2);
    assertThat(verify(List.of(card, "--jsn")).err()).contains("Unknown option");
  }

  @Test
  void missingFileDoesNotStopTheOthers() throws IOException {
    CommandRun run =
        verify(List.of("--json", scratch.resolve("absent.png"), saved(CardCase.all().get(0))));
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.jsonLines())
        .extracting(line -> line.get("status").asText())
        .containsExactly("UNREADABLE", "VALID");
    assertThat(run.out()).contains("absent.png does not exist");
  }

  @Test
  void unusableOptionsAreExplained() throws IOException {
    Path card = saved(CardCase.all().get(0));
    Map<String, CommandRun> runs =
        Map.of(
            "give either --trust", run("verify", card),
            "must hold a CERTIFICATE", run("verify", "--trust", card, card),
            "is not a time", run("verify", "--trust", trust, "--at", "2027-02-30", card),
            "must hold a PUBLIC KEY",
                run("verify", "--trust-list", "http://127.0.0.1/", "--anchor", trust, card));
    runs.forEach(
        (cause, run) -> {
          assertThat(run.exitCode()).isEqualTo(2);
          assertThat(run.err()).contains(cause).hasLineCount(1);
        });
  }

  @Test
  void cachedListServesOfflineUntilItIsStale() throws Exception {
    TestAuthority authority = new TestAuthority(scratch);
    Path card = scratch.resolve("card.bin");
    Object[] verify = {
      "verify", "--trust-list", authority.url(), "--anchor", authority.anchorFile(), card
    };
    try (authority) {
      Files.write(card, authority.issue(authority.card("OFFLINE")).toArray());
      assertThat(authority.command(verify).exitCode()).isZero();
    }
    CommandRun offline = authority.command(verify);
    assertThat(offline.exitCode()).isZero();
    assertThat(offline.err()).contains("could not be refreshed", "Using the data of");
    authority.clock.advance(Duration.ofHours(73));
    CommandRun stale = authority.command(verify);
    assertThat(stale.exitCode()).isEqualTo(1);
    assertThat(stale.out()).contains("STATUS_UNKNOWN");
  }

  @Test
  void trustFileHoldsTheListAndItsRevocations() throws Exception {
    try (TestAuthority authority = new TestAuthority(scratch)) {
      Bytes code = authority.issue(authority.card("CARRIED"));
      authority.revoke("disability", "CARRIED").orThrow();
      authority.publish();
      Path file = scratch.resolve("trust.cbor");
      assertThat(
              run(
                      "trust-file",
                      "--trust-list",
                      authority.url(),
                      "--anchor",
                      authority.anchorFile(),
                      "--out",
                      file)
                  .exitCode())
          .isZero();
      TrustStore store =
          authority.newDevice().refresh(TrustFile.open(Bytes.of(Files.readAllBytes(file))));
      assertThat(
              Verifier.create(store)
                  .verify(code, new Moment(Instant.now().getEpochSecond(), 0))
                  .status())
          .isEqualTo(Status.REVOKED);
    }
  }

  @Test
  void inspectShowsTheStagesUpToTheOneThatFails() throws IOException {
    CommandRun sound = run("inspect", saved(CardCase.all().get(0)));
    assertThat(sound.exitCode()).isZero();
    assertThat(sound.out())
        .containsSubsequence(
            "prefix:", "inflated bytes:", "fields:", "protected header:", "signature:");
    CommandRun cut =
        run(
            "inspect",
            Files.write(
                scratch.resolve("cut.bin"), CardCase.all().get(0).code().slice(0, 99).toArray()));
    assertThat(cut.exitCode()).isEqualTo(1);
    assertThat(cut.out()).containsSubsequence("prefix:", "Decoding stopped here", "cut short");
  }
}
