package org.cardseal.types.dcc.gateway.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.cardseal.types.dcc.gateway.client.GatewayClient;
import org.cardseal.types.dcc.gateway.client.GatewayClient.Answer;
import org.cardseal.types.dcc.gateway.protocol.Cms;
import org.cardseal.types.dcc.gateway.protocol.IndexPage;

/** Countries upload at once while another reads, on whichever adapters the gateway has. */
final class ManyUploads {
  static final int BATCHES = 2500;

  private ManyUploads() {}

  static void areAllSeen(TestGateway gateway, List<String> uploaders) throws Exception {
    GatewayClient reader = gateway.enrol(TestCountry.of("AT"));
    AtomicInteger next = new AtomicInteger();
    CountDownLatch uploading = new CountDownLatch(uploaders.size());
    List<Callable<List<String>>> tasks = new ArrayList<>();
    tasks.add(() -> follow(reader, uploading, gateway.backend.clock()));
    for (String code : uploaders) {
      TestCountry country = TestCountry.of(code);
      GatewayClient client = gateway.enrol(country);
      tasks.add(
          () -> {
            List<String> ids = new ArrayList<>();
            try {
              for (int n = next.getAndIncrement(); n < BATCHES; n = next.getAndIncrement()) {
                ids.add(persist(client, country.sign(country.batch(n, 1))).expecting(201).etag());
              }
            } finally {
              uploading.countDown();
            }
            return ids;
          });
    }
    List<List<String>> results = together(tasks);
    List<String> uploaded = results.stream().skip(1).flatMap(List::stream).sorted().toList();
    assertThat(new HashSet<>(uploaded)).hasSize(BATCHES);
    assertThat(results.get(0).stream().sorted().toList())
        .as("read during the uploads")
        .isEqualTo(uploaded);

    List<IndexPage> pages = pages(reader, IndexPage.BEGINNING);
    assertThat(ids(pages).stream().sorted().toList()).as("read afterwards").isEqualTo(uploaded);
    assertThat(pages).hasSizeGreaterThan(2).allMatch(page -> page.batches().size() <= 1000);
  }

  /** Reads as the EU's library does: it ignores "more", cuts dates to seconds, and ends at 204. */
  static List<IndexPage> pages(GatewayClient reader, Instant since) throws IOException {
    List<IndexPage> pages = new ArrayList<>();
    for (IndexPage page = reader.index(since);
        !page.batches().isEmpty();
        page = reader.index(end(page))) {
      pages.add(page);
      assertThat(pages.size()).as("pages of a reader that must come to an end").isLessThan(1000);
    }
    return pages;
  }

  static List<String> ids(List<IndexPage> pages) {
    return pages.stream()
        .flatMap(page -> page.batches().stream())
        .map(IndexPage.Line::batchId)
        .toList();
  }

  /** Uploads, and sends again after a 500, as its message invites. */
  static Answer persist(GatewayClient client, Cms batch) throws IOException {
    Answer answer = client.post("/revocation-list", batch);
    for (int retries = 0; answer.status() == 500 && retries < 5; retries++) {
      answer = client.post("/revocation-list", batch);
    }
    return answer;
  }

  static <T> List<T> together(List<Callable<T>> tasks) throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(tasks.size());
    try {
      List<T> results = new ArrayList<>();
      for (Future<T> result : threads.invokeAll(tasks)) {
        results.add(result.get());
      }
      return results;
    } finally {
      threads.shutdown();
    }
  }

  /** Reads during the uploads, and then until the second of the last upload has ended. */
  private static List<String> follow(GatewayClient reader, CountDownLatch uploading, Clock clock)
      throws Exception {
    List<IndexPage> seen = new ArrayList<>();
    while (!uploading.await(1500, TimeUnit.MILLISECONDS)) {
      readOn(reader, seen);
    }
    long lastSecond = clock.instant().getEpochSecond();
    for (boolean ended = false; !ended; ) {
      ended = clock.instant().getEpochSecond() > lastSecond;
      readOn(reader, seen);
    }
    return ids(seen);
  }

  private static void readOn(GatewayClient reader, List<IndexPage> seen) throws IOException {
    seen.addAll(
        pages(reader, seen.isEmpty() ? IndexPage.BEGINNING : end(seen.get(seen.size() - 1))));
  }

  private static Instant end(IndexPage page) {
    return page.batches().get(page.batches().size() - 1).date().truncatedTo(ChronoUnit.SECONDS);
  }
}
