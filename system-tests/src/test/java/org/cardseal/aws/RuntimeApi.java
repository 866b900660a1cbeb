package org.cardseal.aws;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.cardseal.bytes.Bytes;
import org.cardseal.fixture.Loopback;
import org.cardseal.platform.json.Json;

/** Lambda's side of one execution environment: the runtime API, and the role's credentials. */
final class RuntimeApi implements AutoCloseable {
  /** Lambda's limit for an event, and for a reply. */
  private static final int MAX_PAYLOAD_BYTES = 6 << 20;

  /** Only a bound on a test that would otherwise hang. */
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  private record Ending(boolean succeeded, Bytes payload) {}

  private final BlockingQueue<Bytes> events = new LinkedBlockingQueue<>();
  private final BlockingQueue<Ending> endings = new LinkedBlockingQueue<>();
  private final String credentialsToken = UUID.randomUUID().toString();
  private final Loopback server = Loopback.http(this::answer);

  RuntimeApi() throws IOException {}

  /** Adds Lambda's variables. With SnapStart, credentials are not among them, but are fetched. */
  Map<String, String> environment(Map<String, String> variables) {
    Map<String, String> all = new HashMap<>(variables);
    all.put("AWS_LAMBDA_RUNTIME_API", server.host());
    if ("snap-start".equals(all.get("AWS_LAMBDA_INITIALIZATION_TYPE"))) {
      all.remove("AWS_ACCESS_KEY_ID");
      all.remove("AWS_SECRET_ACCESS_KEY");
      all.put("AWS_CONTAINER_CREDENTIALS_FULL_URI", "http://" + server.host() + "/credentials");
      all.put("AWS_CONTAINER_AUTHORIZATION_TOKEN", credentialsToken);
    }
    return all;
  }

  /** Hands the runtime an event, and returns its reply. */
  synchronized Bytes invoke(Bytes event) throws IOException {
    events.add(bounded(event));
    try {
      Ending ending = endings.poll(PATIENCE.toSeconds(), TimeUnit.SECONDS);
      if (ending == null || !ending.succeeded()) {
        throw new IOException(
            ending == null ? "no reply" : new String(ending.payload().toArray(), UTF_8));
      }
      return bounded(ending.payload());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException(e);
    }
  }

  void runtimeExited() {
    endings.add(new Ending(false, Bytes.utf8("the runtime exited")));
  }

  @Override
  public void close() {
    server.close();
  }

  private void answer(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath();
    if (path.equals("/credentials")) {
      giveCredentials(exchange);
    } else if (path.endsWith("/restore/next")) {
      Loopback.json(exchange, 200, "{}");
    } else if (path.endsWith("/invocation/next")) {
      giveEvent(exchange);
    } else {
      Bytes payload = Loopback.body(exchange);
      Loopback.json(exchange, 202, "{\"status\": \"OK\"}");
      endings.add(new Ending(path.endsWith("/response"), payload));
    }
  }

  private void giveCredentials(HttpExchange exchange) throws IOException {
    boolean known = credentialsToken.equals(exchange.getRequestHeaders().getFirst("Authorization"));
    Instant end = Instant.now().plus(Duration.ofHours(1)).truncatedTo(ChronoUnit.SECONDS);
    Map<String, String> dummies =
        Map.of(
            "AccessKeyId", "emulator",
            "SecretAccessKey", "emulator",
            "Token", "emulator",
            "Expiration", end.toString());
    Loopback.json(exchange, known ? 200 : 403, known ? Json.text(dummies) : "{}");
  }

  private void giveEvent(HttpExchange exchange) throws IOException {
    try {
      Bytes event = events.take();
      Headers headers = exchange.getResponseHeaders();
      headers.set("Lambda-Runtime-Aws-Request-Id", UUID.randomUUID().toString());
      headers.set("Lambda-Runtime-Deadline-Ms", "" + Instant.now().plus(PATIENCE).toEpochMilli());
      headers.set("Lambda-Runtime-Invoked-Function-Arn", "specimen");
      Loopback.reply(exchange, 200, "application/json", event);
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
    }
  }

  private static Bytes bounded(Bytes payload) throws IOException {
    if (payload.length() > MAX_PAYLOAD_BYTES) {
      throw new IOException("Lambda carries no payload of " + payload.length() + " bytes");
    }
    return payload;
  }
}
