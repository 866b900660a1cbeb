package org.cardseal.app.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cardseal.bytes.Bytes;
import org.cardseal.client.Reply;
import org.cardseal.credential.Status;
import org.cardseal.dcc.CodeSystem;
import org.cardseal.federation.identifierlist.OwnList;
import org.cardseal.fixture.Admin;
import org.cardseal.fixture.Dccs;
import org.cardseal.fixture.Folders;
import org.cardseal.fixture.Handlers;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.lambda.Services;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.trust.TrustList;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DamagedFolderTest {
  @TempDir Path scratch;
  @AutoClose private Laptop laptop;
  private Bytes revoked;

  @BeforeEach
  void start() throws IOException {
    laptop = new Laptop(scratch);
    revoked = laptop.issueAndRevoke("LOST");
  }

  @ParameterizedTest
  @CsvSource({
    "records.db, -1",
    "records.db, 0",
    "records.db, 4096",
    "records.db, 50",
    "keys.p12, -1",
    "keys.p12, 0",
    "keys.p12, 500",
    "objects/secrets/content-digest-v1, -1",
    "objects/secrets/content-digest-v1, 32",
    "format, 5"
  })
  void folderIsRefusedByTheFileThatIsLostOrCutAndOpensOnceThatIsBack(String name, int length)
      throws Exception {
    laptop.close();
    Path file = laptop.data.resolve(name);
    byte[] whole = Files.readAllBytes(file);
    String anchor = Files.readString(laptop.data.resolve("anchor.pem"));
    if (length < 0) {
      Files.delete(file);
    } else {
      Files.write(file, Arrays.copyOf(whole, length));
    }

    for (int attempt = 0; attempt < 2; attempt++) {
      assertThatThrownBy(laptop::start)
          .isInstanceOf(IOException.class)
          .hasMessageContaining(file.toString());
    }

    assertThat(laptop.data.resolve("anchor.pem")).hasContent(anchor);
    Files.write(file, whole);
    laptop.start();
    assertThat(laptop.onNewDevice(revoked)).isEqualTo(Status.REVOKED);
  }

  @Test
  void keyFileThatIsLostWhileTheServerRunsIsWrittenAgain() throws Exception {
    Files.delete(laptop.data.resolve("keys.p12"));

    laptop.running.folder.tidy();

    laptop.copy();
    assertThat(laptop.onNewDevice(laptop.issueAndRevoke("LATER"))).isEqualTo(Status.REVOKED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"data/records.db", "journals"})
  void nothingIsAcknowledgedIntoAFileThatWasRemovedWhileTheServerRuns(String name)
      throws Exception {
    laptop.issue("LATER");
    Folders.delete(scratch.resolve(name));

    Reply revoking =
        new Handlers(laptop.running.services, laptop.running.adminToken)
            .send(
                "POST",
                "/v1/revocations",
                Map.of("type", "disability", "serial", "LATER", "reason", "lost"));

    assertThat(revoking.status()).isEqualTo(503);
    assertThat(laptop.running.warnings())
        .anyMatch(warning -> warning.contains("removed or replaced: start the server again"));
  }

  @Test
  void keyFileOfAnotherAuthorityIsRefused() throws Exception {
    laptop.close();
    try (Laptop other = new Laptop(scratch.resolve("other"))) {
      Folders.copy(other.data.resolve("keys.p12"), laptop.data.resolve("keys.p12"));
    }

    assertThatThrownBy(laptop::start).hasMessageContaining("keys.p12 lacks the publisher's key");
  }

  @Test
  void damagedJournalIsRefusedByNameAndCanBeSetAside() throws Exception {
    laptop.close();
    try (Stream<Path> files = Files.walk(laptop.journals)) {
      Files.writeString(
          files.filter(file -> file.endsWith("journal.db")).findAny().orElseThrow(),
          "damaged ".repeat(100));
    }

    assertThatThrownBy(laptop::start).hasMessageContainingAll("journal.db is damaged", "Move");
    Folders.delete(laptop.journals);
    laptop.start();
    assertThat(laptop.onNewDevice(revoked)).isEqualTo(Status.REVOKED);
  }

  @Test
  void logThatIsLostWithTheLastWritesInItLosesNoRevocation() throws Exception {
    Bytes last = laptop.issueAndRevoke("LAST");
    Path killed = scratch.resolve("killed");
    Folders.copy(laptop.data, killed);
    assertThat(killed.resolve("records.db-wal")).isNotEmptyFile();
    Files.delete(killed.resolve("records.db-wal"));
    Files.delete(killed.resolve("records.db-shm"));

    laptop.putBack(killed, "");

    assertThat(laptop.onNewDevice(last)).isEqualTo(Status.REVOKED);
    assertThat(laptop.running.revoke("disability", "LAST").status()).isEqualTo(200);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void everyPublishedFileMendsItself(boolean deleted) throws Exception {
    Services services = laptop.running.services;
    ObjectStore site = laptop.running.backend.site();
    laptop
        .running
        .api
        .post("/v1/value-sets", Dccs.valueSet(CodeSystem.DEVICE, LocalDate.now(laptop.clock), "1"))
        .orThrow();
    List<String> names =
        new ArrayList<>(
            List.of(
                "anchor.pem",
                "index.html",
                TrustList.PATH,
                "trust/certificates.pem",
                "trust/jwks.jws",
                OwnList.PATH,
                OwnList.AGGREGATION_PATH));
    names.addAll(List.of("a segment", "an attachment"));
    Bytes junk = Bytes.utf8("damaged");

    for (String what : names) {
      TrustList list = laptop.running.publish();
      services.ownList().publish();
      String name =
          what.contains(" ")
              ? TrustList.SEGMENTS_PATH + list.files().get(what.equals("a segment") ? 0 : 1).hex()
              : what;
      site.put(name, junk);
      if (deleted) {
        site.delete(name);
      }

      services.publisher().mend();
      services.ownList().mend();
      services.firstRun().installPage();

      assertThat(laptop.on(laptop.running.newDevice(), revoked)).as(what).isEqualTo(Status.REVOKED);
      if (!what.equals("a segment")) {
        assertThat(site.read(name)).as(what).isPresent().get().isNotEqualTo(junk);
      }
    }
  }

  @Test
  void damagedArtworkIsNamedAndNotPrinted() throws Exception {
    TestAuthority town = laptop.running;
    JsonNode picture = town.api.post("/v1/cards/preview", town.card("1")).json().at("/faces/0/png");
    new Admin(town).send("PUT", "/v1/artwork/disability/front", Map.of("data", picture)).orThrow();
    String name = town.backend.objects().list("artwork/").get(0);
    byte[] stored = town.backend.objects().read(name).orElseThrow().toArray();
    stored[stored.length / 2] ^= 1;
    town.backend.objects().put(name, Bytes.of(stored));

    Reply preview =
        new Handlers(town.services, town.adminToken)
            .send("POST", "/v1/cards/preview", town.card("1"));

    assertThat(preview.status()).isEqualTo(503);
    assertThat(preview.problem()).contains(name, "damaged");
  }
}
