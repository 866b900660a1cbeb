package org.cardseal.types.dcc.gateway.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cardseal.types.dcc.gateway.client.Union.succeeds;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.cardseal.bytes.Bytes;
import org.cardseal.credential.Status;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Write;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Clocks are wrong by more than a year for a few runs, and are then put right. */
class WrongClockTest {
  private static final Duration ERROR = Duration.ofDays(400);

  @AutoClose private Union union;

  @BeforeEach
  void start(@TempDir Path scratch) throws IOException {
    union = new Union(scratch);
  }

  @ParameterizedTest
  @CsvSource({"HU, 400", "SK, 400", "BE, 400", "HU SK BE, 400", "SK, -400", "BE, -400"})
  void everyRevocationArrivesOnceTheClocksArePutRight(String whose, int days) {
    List<TestAuthority> wrong =
        List.of(union.host, union.hungary, union.slovakia).stream()
            .filter(one -> whose.contains(one.root.getFileName().toString()))
            .toList();
    union.append(union.inDays(30), 1);
    union.exchange();
    union.append(union.inDays(30), 2);
    succeeds(union.sync(union.hungary));
    // The wrong clock takes the first of these for expired, and the second for live.
    union.append(union.inDays(30), 3);
    union.append(union.inDays(600), 4);

    wrong.forEach(one -> one.clock.advance(Duration.ofDays(days)));
    for (int run = 0; run < 2; run++) {
      union.sync(union.hungary);
      union.sync(union.slovakia);
    }
    wrong.forEach(one -> one.clock.advance(Duration.ofDays(-days)));

    union.append(union.inDays(30), 5);
    union.exchange();
    union.assertArrived(1, 2, 3, 4, 5);
  }

  @Test
  void gatewayWhoseClockIsAheadTakesNoRevocationAway() throws Exception {
    Bytes code = union.issue("HU1");
    union.revoke("HU1");
    union.exchange();
    // The daily comparison is due, in which a 410 counts as a deletion.
    union.advance(Duration.ofDays(1));
    union.host.clock.advance(ERROR);
    union.sync(union.hungary);
    String problems = union.sync(union.slovakia).err();

    assertThat(union.abroad(code)).isEqualTo(Status.REVOKED);
    assertThat(OwnBatches.stored(union.hungary.backend.records()))
        .singleElement()
        .matches(item -> !item.as(OwnBatches.Sent.class).deleted());
    assertThat(problems).contains("the gateway's clock says");
  }

  @Test
  void freshnessThatAWrongClockGaveEndsThoughTheGatewayIsDown() throws Exception {
    Bytes code = union.issue("HU1");
    union.advance(ERROR);
    union.exchange();
    union.advance(ERROR.negated());
    union.gateway.close();
    union.sync(union.slovakia);
    assertThat(union.abroad(code)).isEqualTo(Status.STATUS_UNKNOWN);
  }

  @Test
  void runThatDiedUnderAWrongClockDoesNotKeepItsTurn() {
    Records records = union.slovakia.backend.records();
    union.slovakia.clock.advance(ERROR);
    Item turn =
        union
            .slovakia
            .services
            .dcc()
            .clientState()
            .aloneOrRefuse(() -> records.get(new Key("link", "turn")).orElseThrow());
    records.commit(new Write.Put(turn));
    union.slovakia.clock.advance(ERROR.negated());
    succeeds(union.sync(union.slovakia));
  }

  @Test
  void certificatesThatWereRenewedUnderAWrongClockCanBeRenewedAgain() throws IOException {
    union.hungary.clock.advance(ERROR);
    succeeds(union.hungary.command("gateway", "apply", "--renew", "--out", union.hungary.root));
    union.hungary.clock.advance(ERROR.negated());
    union.enrol(union.hungary, "--renew", "--out", union.hungary.root);
    assertThat(succeeds(union.sync(union.hungary)).err()).isEmpty();
    assertThat(union.hungary.backend.objects().list("link/")).hasSize(1);
  }
}
