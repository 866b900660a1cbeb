package org.cardseal.types.dcc.gateway.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.cardseal.types.dcc.gateway.server.TestGateway.refusal;

import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.Write;
import org.cardseal.types.dcc.gateway.client.GatewayClient.Answer;
import org.cardseal.types.dcc.gateway.protocol.IndexPage;
import org.junit.jupiter.api.Test;

class GatewayIndexTest extends WithGateway {
  @Test
  void pagingReaderSeesAll2500BatchesOfConcurrentUploaders() throws Exception {
    ManyUploads.areAllSeen(gateway, List.of("CZ", "DE", "PL", "SI"));
  }

  @Test
  void equalDatesAreNeverSplitAcrossPagesOrMoreThanAPage() throws IOException {
    Instant start = host.backend.time().now().minusSeconds(60);
    List<String> ids = new ArrayList<>(list(start, 600));
    ids.addAll(list(start.plusSeconds(1), 1300));

    List<IndexPage> pages = ManyUploads.pages(sk, IndexPage.BEGINNING);
    assertThat(ManyUploads.ids(pages)).isEqualTo(ids);
    assertThat(pages).extracting(page -> page.batches().size()).containsExactly(600, 1000, 300);
    assertThat(pages).extracting(IndexPage::more).containsExactly(true, true, false);
  }

  @Test
  void writeThatCommitsAfterAReaderHasPassedItsDateIsDatedAgain() throws IOException {
    AtomicBoolean first = new AtomicBoolean(true);
    List<IndexPage.Line> passed = new ArrayList<>();
    gateway.faults.commit =
        (writes, real) -> {
          if (Faults.lists(writes) && first.getAndSet(false)) {
            host.clock.advance(Duration.ofSeconds(3));
            upload(hungary.batch(1, 1));
            passed.addAll(index());
          }
          return real.getAsBoolean();
        };
    String slow = upload(hungary.batch(0, 1));
    host.clock.advance(Duration.ofSeconds(1));
    assertThat(passed).hasSize(1);
    assertThat(ManyUploads.ids(ManyUploads.pages(sk, passed.get(0).date()))).containsExactly(slow);
  }

  @Test
  void writerWhoseClockIsBehindCannotWriteIntoASecondThatWasRead() throws IOException {
    upload(hungary.batch(0, 1));
    Instant cursor = index().get(0).date();
    List<String> late = list(cursor.minusSeconds(30), 1);
    host.clock.advance(Duration.ofSeconds(2));
    assertThat(ManyUploads.ids(ManyUploads.pages(sk, cursor))).isEqualTo(late);
  }

  @Test
  void secondDoesNotCloseWhileItsLastTransactionIsOnlyHalfVisible() {
    Instant now = host.backend.time().now();
    List<Write> halves =
        at(now).add(UUID.randomUUID().toString(), "HU", now.plusSeconds(60)).writes();
    host.backend.records().commit(halves.get(0));
    AtomicInteger looks = new AtomicInteger();
    // The line appears only for a reader that has missed it once and looks again.
    gateway.faults.beforeGet =
        key -> {
          if (key.equals(halves.get(1).key()) && looks.incrementAndGet() == 2) {
            host.backend.records().commit(halves.get(1));
          }
        };
    assertThat(at(now.plusSeconds(1)).after(IndexPage.BEGINNING).batches()).hasSize(1);
  }

  @Test
  void secondIsShownOnlyOnceItIsOver() {
    Instant now = host.backend.time().now();
    list(now, 1);
    assertThat(at(now).after(IndexPage.BEGINNING).batches()).isEmpty();
    assertThat(at(now.plusSeconds(1)).after(IndexPage.BEGINNING).batches()).hasSize(1);
  }

  @Test
  void headerIsRequiredAndMayBeAnyIsoOrHttpDateThatIsPast() throws IOException {
    assertThat(since("2021-06-01T00:00:00Z").status()).isEqualTo(204);
    String id = upload(hungary.batch(0, 1));
    Instant date = index().get(0).date();
    for (String header :
        List.of(
            "2021-06-01T02:00:00.123+02:00",
            "Tue, 01 Jun 2021 00:00:00 GMT",
            "1900-01-01T00:00:00Z")) {
      assertThat(new String(since(header).body().toArray(), UTF_8))
          .isEqualTo(
              "{\"more\":false,\"batches\":[{\"batchId\":\"%s\",\"country\":\"HU\",\"date\":\"%s\",\"deleted\":false}]}",
              id, date);
    }
    assertThat(refusal(sk.get(BATCHES))).isEqualTo("400 0x001");
    assertThat(refusal(since("yesterday"))).isEqualTo("400 0x001");
    assertThat(refusal(since(date.plusSeconds(3600).toString()))).isEqualTo("400 ");
  }

  private Answer since(String header) throws IOException {
    return sk.send("GET", BATCHES, Map.of("If-Modified-Since", header), Bytes.EMPTY);
  }

  /** Lists batches as a function would whose clock stood at {@code now}. */
  private List<String> list(Instant now, int count) {
    List<String> ids = Stream.generate(() -> UUID.randomUUID().toString()).limit(count).toList();
    for (String id : ids) {
      assertThat(
              host.backend.records().commit(at(now).add(id, "HU", now.plusSeconds(3600)).writes()))
          .isTrue();
    }
    return ids;
  }

  private DatedIndex at(Instant now) {
    return new DatedIndex(
        gateway.faults.injectInto(host.backend).records(),
        new Time(Clock.fixed(now, ZoneOffset.UTC)));
  }
}
