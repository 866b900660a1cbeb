package org.cardseal.types.dcc.gateway.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.UnavailableException;
import org.cardseal.types.dcc.gateway.protocol.IndexPage;
import org.junit.jupiter.api.Test;

/** The gateway's clock is over a year ahead for a while, and is then put right. */
class GatewayClockTest extends WithGateway {
  private static final Duration ERROR = Duration.ofDays(400);

  @Test
  void readerGoesOnFromADateThatItGotBeforeOrDuringTheError() throws IOException {
    upload(hungary.batch(0, 1));
    Instant before = index().get(0).date();
    host.clock.advance(ERROR);
    String during = upload(lasting(1, 1));
    Instant ahead = index().get(1).date();
    host.clock.advance(ERROR.negated());

    String after = upload(hungary.batch(2, 1));
    assertThat(ManyUploads.ids(ManyUploads.pages(sk, ahead))).containsExactly(after);
    assertThat(ManyUploads.ids(ManyUploads.pages(sk, before))).containsExactly(during, after);
    assertThat(index()).hasSize(3).noneMatch(IndexPage.Line::deleted);
  }

  @Test
  void uploadThatDiedDuringTheErrorDoesNotBlockItsEntries() throws IOException {
    ObjectNode batch = lasting(0, 200);
    AtomicInteger commits = new AtomicInteger();
    gateway.faults.commit =
        (writes, real) -> {
          if (commits.incrementAndGet() > 2) {
            throw new UnavailableException("writing, as the test asked", null);
          }
          return real.getAsBoolean();
        };
    host.clock.advance(ERROR);
    hu.post(BATCHES, hungary.sign(batch)).expecting(500);
    host.clock.advance(ERROR.negated());
    gateway.faults.commit = (writes, real) -> real.getAsBoolean();

    assertThat(sk.download(upload(batch)).status()).isEqualTo(200);
  }

  @Test
  void readerWhoseDateIsAheadLearnsOfEveryChangeToTheDscs() throws IOException {
    Instant ahead = host.backend.time().now().plus(ERROR);
    hu.post(SIGNERS, hungary.sign(hungary.newDsc())).expecting(201);
    Map<String, String> header = Map.of("If-Modified-Since", ahead.toString());
    assertThat(Json.parse(sk.send("GET", "/trustList/DSC", header, Bytes.EMPTY).body())).hasSize(1);
  }

  /** A batch that has not expired even by the wrong clock. */
  private ObjectNode lasting(int first, int count) {
    return hungary
        .batch(first, count)
        .put("expires", Instant.now().plus(ERROR.multipliedBy(2)).toString());
  }
}
