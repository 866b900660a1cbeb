package org.cardseal.types.dcc.gateway.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cardseal.types.dcc.gateway.client.Union.succeeds;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.cardseal.bytes.Bytes;
import org.cardseal.credential.Status;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.dcc.CodeSystem;
import org.cardseal.fixture.CommandRun;
import org.cardseal.fixture.Dccs;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.lambda.Catalogue;
import org.cardseal.lambda.Services;
import org.cardseal.platform.ports.Backend;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Write;
import org.cardseal.publishing.batch.BatchIndex;
import org.cardseal.types.dcc.gateway.protocol.CertificateType;
import org.cardseal.types.dcc.gateway.protocol.DccCertificate;
import org.cardseal.types.dcc.gateway.protocol.HeldKey;
import org.cardseal.types.dcc.gateway.protocol.SelfSigned;
import org.cardseal.types.dcc.gateway.protocol.Wire;
import org.cardseal.types.dcc.gateway.server.TestCountry;
import org.cardseal.types.dcc.gateway.server.TestGateway;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SyncTest {
  @TempDir Path scratch;
  @AutoClose private Union union;
  private Bytes code;

  @BeforeEach
  void start() throws IOException {
    union = new Union(scratch);
    code = union.issue("HU1");
  }

  @Test
  void revocationAndItsDeletionReachTheOtherCountryOnTheSchedule() throws Exception {
    Bytes other = union.issue("HU2");
    assertThat(union.abroad(code)).isEqualTo(Status.VALID);
    union.revoke("HU1");
    Catalogue.Chore chore =
        Catalogue.chores().stream()
            .filter(it -> it.name().equals("Gateway sync"))
            .findFirst()
            .orElseThrow();
    chore.work().accept(union.hungary.services);
    union.advance(chore.every());
    chore.work().accept(union.slovakia.services);
    assertThat(List.of(union.abroad(code), union.abroad(other)))
        .containsExactly(Status.REVOKED, Status.VALID);

    succeeds(union.hungary.command("gateway", "delete-batch", union.sentBatches().get(0)));
    union.advance(Duration.ofDays(15));
    union.host.folder.tidy();
    union.exchange();
    assertThat(union.abroad(code))
        .as("though the notice has left the index")
        .isEqualTo(Status.VALID);
    assertThat(union.hungary.verify(code).status()).isEqualTo(Status.REVOKED);
  }

  @Test
  void revokedCardsAreNeverSent() throws IOException {
    union.hungary.issue(union.hungary.card("HU9"));
    union.hungary.revoke("disability", "HU9").orThrow();
    union.hungary.publish();
    union.exchange();
    assertThat(union.host.backend.objects().list("gateway/batches/")).isEmpty();
  }

  @Test
  void cursorNeverPassesABatchThatFailedToDownload() throws Exception {
    Bytes later = union.issue("HU2");
    union.revoke("HU1");
    succeeds(union.sync(union.hungary));
    String failing = union.sentBatches().get(0);
    union.advance(Duration.ofMinutes(10));
    union.revoke("HU2");
    succeeds(union.sync(union.hungary));

    union.gateway.faults.unreadable = name -> name.endsWith(failing);
    CommandRun run = union.sync(union.slovakia);
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.err()).contains(failing, "500");
    assertThat(union.abroad(later)).isEqualTo(Status.REVOKED);

    union.gateway.faults.unreadable = name -> false;
    succeeds(union.sync(union.slovakia));
    assertThat(union.abroad(code)).isEqualTo(Status.REVOKED);
  }

  @Test
  void batchThatCannotBeCheckedMakesOnlyItsOwnCountryUnknown() throws Exception {
    TestCountry austria = TestCountry.of("AT");
    GatewayClient at = union.gateway.enrol(austria);
    at.post("/revocation-list", austria.sign(austria.batch(0, 1))).expecting(201);
    union.gateway.remove("AT/certificates/" + austria.upload().certificate().thumbprint());
    TestCountry renewed =
        new TestCountry("AT", austria.tls(), TestCountry.of("AT").upload(), austria.csca());
    union
        .gateway
        .enrol(renewed)
        .post("/signerCertificate", renewed.sign(renewed.newDsc()))
        .expecting(201);

    union.advance(Duration.ofDays(4));
    CommandRun run = union.sync(union.slovakia);
    assertThat(run.err()).contains("of AT: it is not signed by an upload certificate");
    assertThat(run.out()).contains("AT: DSCs 1, revocations not complete yet");
    assertThat(union.abroad(code)).isEqualTo(Status.VALID);
  }

  @Test
  void oneCountryCannotRevokeAnothersCertificate() throws Exception {
    ObjectNode request = Dccs.vaccination(union.hungary.clock).put("serial", "HU2");
    JsonNode issued = union.hungary.api.post("/v1/cards", request).orThrow().json();
    Bytes hash = JvmCrypto.digest(Bytes.utf8(issued.get("serial").asText())).slice(0, 16);
    for (String country : List.of("AT", "HU")) {
      TestCountry other = TestCountry.of(country);
      ObjectNode batch = other.batch(0, 0).put("hashType", "UCI");
      batch.withArray("entries").addObject().put("hash", Wire.base64(hash));
      union.gateway.enrol(other).post("/revocation-list", other.sign(batch)).expecting(201);
      union.exchange();
      assertThat(union.abroad(TestAuthority.code(issued)))
          .isEqualTo(country.equals("HU") ? Status.REVOKED : Status.VALID);
    }
  }

  @Test
  void gatewayThatIsDownChangesNothingUntilTheDataIsTooOld() throws Exception {
    union.gateway.close();
    assertThat(union.sync(union.slovakia).err()).startsWith("Connecting: ");
    assertThat(union.abroad(code)).isEqualTo(Status.VALID);
    union.advance(Duration.ofHours(73));
    assertThat(union.abroad(code)).isEqualTo(Status.STATUS_UNKNOWN);
  }

  @Test
  void listUnderAnotherAnchorIsNotActedOn() throws Exception {
    HeldKey other = HeldKey.generate(SelfSigned.ANCHOR, "Specimen", "BE", Instant.now());
    CommandRun run =
        union.join(union.slovakia, Union.write(scratch.resolve("other.pem"), other.certificate()));
    assertThat(run.err()).contains("under the pinned anchor");
    assertThat(union.abroad(code)).isEqualTo(Status.VALID);
  }

  @Test
  void serverThatIsNotThePinnedOneIsNotTalkedTo() throws IOException {
    HeldKey other = HeldKey.generate(SelfSigned.LOCAL_TLS_SERVER, "Specimen", "BE", Instant.now());
    Union.write(union.serverFile, other.certificate());
    assertThat(union.join(union.slovakia, union.anchorFile).err()).contains("Connecting: ", "PKIX");
    assertThat(
            union
                .slovakia
                .command("gateway", "join", "http://127.0.0.1/", "--anchor", union.anchorFile)
                .err())
        .contains("https://");
  }

  @Test
  void signerGoesWhenItsCscaIsRemovedOrWeLeave() throws Exception {
    DccCertificate csca = Union.certificate(union.hungary, "csca");
    union.gateway.remove("HU/certificates/" + csca.thumbprint());
    assertThat(union.sync(union.slovakia).err()).contains("not issued by a CSCA");
    assertThat(union.abroad(code)).isEqualTo(Status.UNKNOWN_SIGNER);

    union.gateway.add("HU", union.gateway.signed(CertificateType.CSCA, csca)).orThrow();
    union.revoke("HU1");
    union.exchange();
    assertThat(union.abroad(code)).isEqualTo(Status.REVOKED);

    succeeds(union.slovakia.command("gateway", "leave"));
    union.slovakia.services.dcc().sync().scheduled();
    assertThat(union.abroad(code)).isEqualTo(Status.UNKNOWN_SIGNER);
    assertThat(
            new ImportedBatches(
                    union.slovakia.backend.records(),
                    union.slovakia.services.batchIndex(),
                    union.slovakia.backend.random())
                .all())
        .isEmpty();
    succeeds(union.join(union.slovakia, union.anchorFile));
    assertThat(union.abroad(code)).isEqualTo(Status.REVOKED);
  }

  @Test
  void withdrawnKeyIsDeletedAtTheGateway() throws Exception {
    String id = union.hungary.services.dcc().demoSigner().install().id();
    union.hungary.api.post("/v1/keys/" + id + "/withdraw", Map.of()).orThrow();
    union.exchange();
    assertThat(union.abroad(code)).isEqualTo(Status.UNKNOWN_SIGNER);
  }

  @Test
  void renewedKeysTakeOverOnceEnrolledAndSignEverythingAgain() throws Exception {
    union.revoke("HU1");
    union.exchange();
    List<DccCertificate> old =
        List.of(
            Union.certificate(union.hungary, "tls"), Union.certificate(union.hungary, "upload"));
    succeeds(union.hungary.command("gateway", "apply", "--renew", "--out", union.hungary.root));
    assertThat(succeeds(union.sync(union.hungary)).err()).contains("waiting");

    union.enrol(union.hungary, "--renew", "--out", union.hungary.root);
    assertThat(succeeds(union.sync(union.hungary)).err()).isEmpty();
    for (DccCertificate certificate : old) {
      union.gateway.remove("HU/certificates/" + certificate.thumbprint());
    }
    union.exchange();
    assertThat(union.abroad(code)).isEqualTo(Status.REVOKED);
    assertThat(union.hungary.backend.objects().list("link/")).hasSize(1);
  }

  @Test
  void batchesAreSentAgainToAGatewayThatLacksThem() throws Exception {
    union.revoke("HU1");
    union.exchange();
    try (TestAuthority host = new TestAuthority(scratch.resolve("new"));
        TestGateway empty = new TestGateway(host)) {
      empty.enrol(
          Union.certificate(union.hungary, "tls"),
          Union.certificate(union.hungary, "upload"),
          Union.certificate(union.hungary, "csca"));
      Path anchor = Union.write(scratch.resolve("new-anchor.pem"), empty.anchor.certificate());
      Path server = Union.write(scratch.resolve("new-server.pem"), empty.serverKey.certificate());
      succeeds(
          union.hungary.command(
              "gateway", "join", empty.url(), "--anchor", anchor, "--server-certificate", server));
      assertThat(host.backend.objects().list("gateway/batches/"))
          .containsExactly("gateway/batches/" + union.sentBatches().get(0));
    }
  }

  @Test
  void batchThatIsRefusedIsSentOnceTheRoleIsGiven() throws Exception {
    union.gateway.roles("HU", "reader");
    union.revoke("HU1");
    assertThat(union.sync(union.hungary).err()).contains("403", "RevocationUploader");
    union.gateway.roles("HU", "reader", "uploader");
    union.exchange();
    assertThat(union.abroad(code)).isEqualTo(Status.REVOKED);
  }

  @Test
  void revocationThatARestoreLeftInTwoBatchesDoesNotHoldBackTheOthers() throws IOException {
    Instant expires = union.inDays(30);
    union.append(expires, 1, 2);
    union.append(expires, 2, 3);
    union.append(expires, 1);
    union.exchange();
    union.assertArrived(1, 2, 3);
  }

  @Test
  void batchThatIsFetchedAgainAfterARestoreCanStillBeDeleted() throws Exception {
    Records records = union.slovakia.backend.records();
    List<String> partitions = List.of("link", "link-imported", BatchIndex.HEADS, "batches#dcc-HU");
    Supplier<List<Item>> present =
        () -> partitions.stream().flatMap(partition -> records.stream(partition, "")).toList();
    List<Item> backup = present.get();
    union.revoke("HU1");
    union.exchange();
    assertThat(union.abroad(code)).isEqualTo(Status.REVOKED);

    present.get().forEach(item -> records.commit(new Write.Delete(item)));
    backup.forEach(item -> records.commit(new Write.Put(item)));
    union.slovakia.publish();
    union.exchange();
    assertThat(union.abroad(code)).isEqualTo(Status.REVOKED);

    succeeds(union.hungary.command("gateway", "delete-batch", union.sentBatches().get(0)));
    union.exchange();
    assertThat(union.abroad(code)).isEqualTo(Status.VALID);
  }

  @Test
  void batchesThatUseUpEveryRunDoNotKeepNewerOnesFromArriving() throws Exception {
    TestCountry austria = TestCountry.of("AT");
    String slow =
        union
            .gateway
            .enrol(austria)
            .post("/revocation-list", austria.sign(austria.batch(0, 1)))
            .expecting(201)
            .etag();
    union.gateway.faults.unreadable =
        name -> {
          if (name.endsWith(slow)) {
            union.slovakia.clock.advance(Duration.ofSeconds(30));
          }
          return name.endsWith(slow);
        };
    assertThat(union.sync(union.slovakia).err()).contains(slow);
    union.revoke("HU1");
    union.sync(union.hungary);
    assertThat(union.sync(union.slovakia).err()).contains(slow);
    assertThat(union.abroad(code)).isEqualTo(Status.REVOKED);
  }

  @Test
  void valueSetsArriveDaily() throws IOException {
    CodeSystem system = CodeSystem.DISEASE;
    union
        .gateway
        .admin
        .post("/v1/value-sets", Dccs.valueSet(system, LocalDate.of(2024, 1, 1), "840539006"))
        .orThrow();
    union.advance(Duration.ofDays(1));
    union.exchange();
    assertThat(union.slovakia.services.dcc().valueSets().ids()).containsExactly(system.id());
  }

  @Test
  void secondRunWaitsForTheFirstAndARunOutOfTimeLosesNothing() throws Exception {
    Backend backend = union.slovakia.backend;
    assertThat(
            new Services(backend)
                .dcc()
                .clientState()
                .alone(ClientState.GRACE, () -> union.sync(union.slovakia).err())
                .orElseThrow())
        .contains("under way");
    union.revoke("HU1");
    succeeds(union.sync(union.hungary));
    union.advance(Duration.ofSeconds(1));
    assertThat(new Services(backend).dcc().sync().run(Duration.ZERO).orElseThrow())
        .anyMatch(problem -> problem.contains("next run"));
    succeeds(union.sync(union.slovakia));
    assertThat(union.abroad(code)).isEqualTo(Status.REVOKED);
  }
}
