package org.cardseal.types.dcc.gateway.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cardseal.types.dcc.gateway.client.Union.succeeds;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.cardseal.bytes.Bytes;
import org.cardseal.credential.Status;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Write;
import org.cardseal.publishing.batch.BatchIndex;
import org.cardseal.types.dcc.gateway.protocol.DccCertificate;
import org.cardseal.types.dcc.gateway.server.TestCountry;
import org.cardseal.types.dcc.issuing.DccType;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A country's records go back to an older copy, while the gateway's do not. */
class OlderCopyTest {
  @AutoClose private Union union;
  private Instant expires;

  @BeforeEach
  void start(@TempDir Path scratch) throws IOException {
    union = new Union(scratch);
    expires = union.inDays(30);
  }

  @Test
  void revocationThatIsQueuedAgainHoldsBackNeitherItsBatchNorLaterOnes() {
    forgetUploadOf(1, 2);
    union.append(expires, 1, 3);
    union.append(expires, 2);
    union.append(expires, 4);
    union.sync(union.hungary);
    union.exchange();
    union.assertArrived(1, 2, 3, 4);
  }

  @Test
  void forgottenBatchIsSignedAgainWithTheOthersWhenTheKeysAreRenewed() throws IOException {
    forgetUploadOf(1, 2);
    union.append(expires, 1, 3);
    union.append(expires, 1, 3, 4);
    // The first renewal finds the batch forgotten, and the second finds others sent in part.
    for (int renewal = 0; renewal < 2; renewal++) {
      DccCertificate old = Union.certificate(union.hungary, "upload");
      union.enrol(union.hungary, "--renew", "--out", union.hungary.root);
      union.sync(union.hungary);
      union.gateway.remove("HU/certificates/" + old.thumbprint());
      union.exchange();
      union.assertArrived(1, 2, 3, 4);
    }
  }

  @Test
  void batchOfAnotherBackEndOfOurCountryDoesNotBecomeOurs() throws IOException {
    TestCountry other = TestCountry.of("HU");
    union.gateway.enrol(other).post("/revocation-list", other.sign(other.batch(0, 1)));
    union.exchange();
    union.assertArrived(0);
    assertThat(union.hungary.services.batchIndex().since(DccType.SCOPE, 0)).isEmpty();
  }

  @Test
  void recoveredBatchWithNoExpiryIsSentToLastAsLongAsAnyOfOurCertificates() throws IOException {
    union.append(expires, 1);
    union.append(null, 1, 2);
    union.append(expires, 2, 3);
    union.exchange();
    union.assertArrived(1, 2, 3);
    Instant end = Union.certificate(union.hungary, "csca").notAfter();
    assertThat(union.slovakia.services.batchIndex().since(ClientState.scopeOf("HU"), 0))
        .filteredOn(one -> one.batch().entries().equals(TestCountry.entry(2)))
        .singleElement()
        .matches(one -> one.batch().expires().isAfter(end));
  }

  @Test
  void otherCountryIsFreshAgainOnlyOnceItsBatchesAreBack() throws Exception {
    Bytes revoked = union.issue("HU1");
    Bytes sound = union.issue("HU2");
    List<Item> copy = copy(union.slovakia);
    union.revoke("HU1");
    union.exchange();
    restore(union.slovakia, copy);
    union
        .slovakia
        .backend
        .records()
        .commit(
            union
                .slovakia
                .services
                .batchIndex()
                .change(
                    ClientState.scopeOf("HU"),
                    head -> head.withFreshness(Instant.EPOCH, Instant.EPOCH)));

    union.gateway.faults.unreadable = name -> name.startsWith("gateway/batches/");
    union.sync(union.slovakia);
    assertThat(union.abroad(sound)).isEqualTo(Status.STATUS_UNKNOWN);
    union.gateway.faults.unreadable = name -> false;
    succeeds(union.sync(union.slovakia));
    assertThat(List.of(union.abroad(revoked), union.abroad(sound)))
        .containsExactly(Status.REVOKED, Status.VALID);
  }

  /** Hungary uploads a batch, and then goes back to a copy that was made before it. */
  private void forgetUploadOf(Integer... numbers) {
    List<Item> copy = copy(union.hungary);
    union.append(expires, numbers);
    succeeds(union.sync(union.hungary));
    restore(union.hungary, copy);
    union.advance(Duration.ofMinutes(10));
  }

  private static List<Item> copy(TestAuthority authority) {
    return Stream.of(
            "link", "link-sent", "link-imported", BatchIndex.HEADS, "batches#dcc", "batches#dcc-HU")
        .flatMap(partition -> authority.backend.records().stream(partition, ""))
        .toList();
  }

  private static void restore(TestAuthority authority, List<Item> copy) {
    Records records = authority.backend.records();
    copy(authority).forEach(item -> records.commit(new Write.Delete(item)));
    copy.forEach(item -> records.commit(new Write.Put(item)));
  }
}
