package org.cardseal.story;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.cardseal.bytes.Bytes;
import org.cardseal.client.ApiClient;
import org.cardseal.client.Reply;
import org.cardseal.client.WebTrustSource;
import org.cardseal.credential.Status;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.fixture.Eventually;
import org.cardseal.fixture.ServerProcess;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.testing.MemoryCache;
import org.cardseal.trust.Anchors;
import org.cardseal.trust.TrustSync;
import org.cardseal.verify.Verifier;

/** Clients that issue and revoke without pause, and note what the server has acknowledged. */
final class Crowd implements AutoCloseable {
  private static final int CLIENTS = 32;

  private final Map<String, Bytes> issued = new ConcurrentHashMap<>();
  private final Set<String> asked = ConcurrentHashMap.newKeySet();
  private final Set<String> revoked = ConcurrentHashMap.newKeySet();
  private final AtomicInteger failures = new AtomicInteger();
  private final ExecutorService threads = Executors.newFixedThreadPool(CLIENTS);
  private final List<Future<?>> clients = new ArrayList<>();
  private final String expires = LocalDate.now(ZoneOffset.UTC).plusYears(2).toString();
  private final Path data;
  private volatile ApiClient api;
  private volatile boolean stopping;

  Crowd(ServerProcess server, Path data) throws IOException {
    this.data = data;
    turnTo(server);
    for (int i = 0; i < CLIENTS; i++) {
      String name = "C" + i + "-";
      clients.add(threads.submit(() -> work(name)));
    }
  }

  void turnTo(ServerProcess server) throws IOException {
    api = new ApiClient(server.url(), Files.readString(data.resolve("admin.token")));
  }

  /** Waits until the server has acknowledged this many more revocations. */
  void awaitRevocations(int more) throws Exception {
    int wanted = revoked.size() + more;
    Eventually.holds("the server acknowledges revocations", () -> revoked.size() >= wanted);
  }

  /** How many requests have failed even when repeated. */
  int failures() {
    return failures.get();
  }

  /**
   * Stops the clients, and checks that every acknowledged card is there, with its right verdict.
   */
  String reconcile(ServerProcess server) throws Exception {
    stopping = true;
    for (Future<?> client : clients) {
      client.get();
    }
    for (Map.Entry<String, Bytes> card : issued.entrySet()) {
      Reply again = api.post("/v1/cards", request(card.getKey()));
      assertThat(again.status()).isEqualTo(200);
      assertThat(TestAuthority.code(again.json())).isEqualTo(card.getValue());
    }
    Anchors anchors = Anchors.fromPem(Files.readString(data.resolve("anchor.pem")));
    TrustSync device = new TrustSync(anchors, new JvmCrypto(), new MemoryCache());
    Set<String> published = new HashSet<>();
    Eventually.holds(
        "every acknowledged revocation is published",
        () -> {
          Verifier verifier = Verifier.create(device.refresh(new WebTrustSource(server.url())));
          published.clear();
          issued.forEach(
              (serial, code) -> {
                Status status =
                    verifier.verify(code.toArray(), OffsetDateTime.now(ZoneOffset.UTC)).status();
                assertThat(status).isIn(Status.VALID, Status.REVOKED);
                if (status == Status.REVOKED) {
                  published.add(serial);
                }
              });
          return published.containsAll(revoked);
        });
    assertThat(asked).containsAll(published);
    return issued.size() + " cards and " + revoked.size() + " revocations acknowledged, none lost";
  }

  private Void work(String name) throws InterruptedException {
    for (int number = 0; !stopping; number++) {
      String serial = name + number;
      JsonNode card = insist("/v1/cards", request(serial));
      issued.put(serial, TestAuthority.code(card));
      if (number % 2 == 0) {
        asked.add(serial);
        insist("/v1/revocations", Map.of("type", "parking", "serial", serial, "reason", "lost"));
        revoked.add(serial);
      }
    }
    return null;
  }

  private JsonNode insist(String path, Object request) throws InterruptedException {
    while (true) {
      try {
        Reply reply = api.post(path, request);
        if (reply.succeeded()) {
          return reply.json();
        }
        assertThat(reply.status()).as(reply.problem()).isEqualTo(503);
        failures.incrementAndGet();
      } catch (IOException serverIsDown) {
        failures.incrementAndGet();
      }
      Thread.sleep(20);
    }
  }

  private Map<String, String> request(String serial) {
    return Map.of("type", "parking", "serial", serial, "expires", expires);
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
