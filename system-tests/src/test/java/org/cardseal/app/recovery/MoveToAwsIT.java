package org.cardseal.app.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cardseal.app.backup.BackupRoutes;
import org.cardseal.authority.keys.Authority;
import org.cardseal.backup.BackupFile;
import org.cardseal.bytes.Bytes;
import org.cardseal.credential.Status;
import org.cardseal.federation.identifierlist.OwnList;
import org.cardseal.fixture.Admin;
import org.cardseal.fixture.CommandRun;
import org.cardseal.fixture.EmulatedStack;
import org.cardseal.fixture.Emulator;
import org.cardseal.fixture.Handlers;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.fixture.TestProvider;
import org.cardseal.lambda.Services;
import org.cardseal.platform.json.Json;
import org.cardseal.trust.TrustException;
import org.cardseal.trust.TrustSync;
import org.cardseal.trust.TypeId;
import org.cardseal.verify.Verifier;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MoveToAwsIT {
  private static final String PASSWORD = "specimen password";

  @TempDir Path scratch;
  @AutoClose private Laptop laptop;

  private final EmulatedStack stack =
      Emulator.newStack().with("CARDSEAL_BACKUP_PASSWORD", PASSWORD);
  private Path file;

  @BeforeEach
  void start() throws IOException {
    laptop = new Laptop(scratch);
    file = scratch.resolve("town.backup");
  }

  private void backUpAndStop() throws IOException {
    laptop.close();
    Laptop.succeeds(
        laptop.command(
            Map.of("CARDSEAL_BACKUP_PASSWORD", PASSWORD),
            "backup",
            "--out",
            file,
            "--data",
            laptop.data));
  }

  private CommandRun restore(EmulatedStack into) {
    return laptop.command(
        into.environment(), "restore", file, "--aws", "--data", scratch.resolve("aws"));
  }

  private Handlers api(Services services) throws IOException {
    return new Handlers(services, Files.readString(scratch.resolve("aws/admin.token")).strip());
  }

  private static List<Status> verdicts(TrustSync device, Services services, Bytes... codes)
      throws TrustException {
    services.publisher().publish();
    Verifier verifier =
        Verifier.create(
            device.refresh((path, limit) -> services.backend().site().read(path).orElseThrow()));
    return Stream.of(codes)
        .map(code -> verifier.verify(code.toArray(), OffsetDateTime.now(ZoneOffset.UTC)).status())
        .toList();
  }

  @Test
  void oldCardsStayValidAndRevocableAndDevicesFollow() throws Exception {
    Bytes valid = laptop.issue("VALID");
    Bytes lostLater = laptop.issue("LOST");
    Bytes revoked = laptop.issueAndRevoke("REVOKED");
    ObjectNode next = laptop.running.card("NEXT");
    backUpAndStop();
    laptop.start();
    Bytes onlyInTheJournal = laptop.issueAndRevoke("SINCE");
    TrustSync device = laptop.device();
    laptop.close();

    assertThat(Laptop.succeeds(restore(stack)).err()).isEmpty();

    Services aws = new Services(stack.backend(laptop.clock));
    api(aws)
        .send(
            "POST",
            "/v1/revocations",
            Map.of("type", "disability", "serial", "LOST", "reason", "lost"))
        .orThrow();
    Bytes sealedByKms =
        TestAuthority.code(api(aws).send("POST", "/v1/cards", next).orThrow().json());
    assertThat(verdicts(device, aws, valid, sealedByKms)).containsOnly(Status.VALID);
    assertThat(verdicts(device, aws, lostLater, revoked, onlyInTheJournal))
        .containsOnly(Status.REVOKED);
    aws.ownList().publish();
    assertThat(aws.backend().site().read(OwnList.PATH)).isPresent();
    assertThat(restore(stack).err()).contains("this stack has an authority");

    laptop.start();
    assertThat(laptop.running.warnings()).singleElement().asString().contains("has moved to AWS");

    // A backup of the stack has no key, and KMS signs the handover to a second stack.
    BackupFile.write(
        file,
        after ->
            api(aws)
                .send("POST", BackupRoutes.PATH, Json.object().put("after", after))
                .orThrow()
                .body());
    EmulatedStack second = Emulator.newStack();
    assertThat(Laptop.succeeds(restore(second)).err()).contains("no journal covers");
    assertThat(verdicts(device, new Services(second.backend(laptop.clock)), sealedByKms, lostLater))
        .containsExactly(Status.VALID, Status.REVOKED);
  }

  @Test
  void detailsThatChangedAfterTheBackupMoveAlongEvenIfTheMoveIsCutShort() throws Exception {
    Authority changed = new Authority("Specimen City", "PT", "SPECIMEN-0008");
    backUpAndStop();
    laptop.start();
    new Admin(laptop.running).send("PUT", "/v1/setup/authority", changed).orThrow();
    laptop.close();
    assertThat(restore(stack.with("CARDSEAL_FIRST_PUBLISHER_KEY", "")).exitCode()).isEqualTo(2);

    Laptop.succeeds(restore(stack));

    Services aws = new Services(stack.backend(laptop.clock));
    assertThat(aws.keyring().authority()).isEqualTo(changed);
    assertThat(aws.keyring().active(new TypeId("disability")).orElseThrow().certificate())
        .matches(changed::isNamedIn);
  }

  @Test
  void firstAdminGetsALinkAtTheStacksAddress() throws Exception {
    backUpAndStop();

    Laptop.succeeds(restore(stack.with("CARDSEAL_URL", "https://cards.example.org/")));

    assertThat(scratch.resolve("aws/first-admin.link"))
        .content()
        .startsWith("https://cards.example.org/console/#invitation/");
  }

  @Test
  void authorityWithAProvidersCertificateIsNotGivenADemoSealAndAMoveThatIsCutShortCanBeRunAgain()
      throws Exception {
    new Admin(laptop.running)
        .rotate(new TestProvider("Specimen Provider", laptop.clock), order -> {});
    Bytes card = laptop.issue("VALID");
    TrustSync device = laptop.device();
    backUpAndStop();
    assertThat(restore(stack.with("CARDSEAL_FIRST_PUBLISHER_KEY", "")).exitCode()).isEqualTo(2);

    assertThat(Laptop.succeeds(restore(stack)).err()).contains("No key is active for disability");

    assertThat(verdicts(device, new Services(stack.backend(laptop.clock)), card))
        .containsExactly(Status.VALID);
  }
}
