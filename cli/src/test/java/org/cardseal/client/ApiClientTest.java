package org.cardseal.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.cardseal.fixture.Loopback;
import org.cardseal.fixture.TestClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApiClientTest {
  private static final String BUSY = "{\"code\": \"busy\", \"detail\": \"Specimen load.\"}";

  private final TestClock clock = new TestClock();
  private final Instant start = clock.instant();
  private final List<String> notices = new ArrayList<>();
  private final AtomicInteger requests = new AtomicInteger();

  @ParameterizedTest
  @CsvSource({
    "500, '{\"message\":\"Internal Server Error\"}'",
    "503, '{\"message\":\"Service Unavailable\"}'",
    "504, <h1>The request could not be satisfied</h1>",
    "502, ''"
  })
  void requestWaitsForAFunctionThatTakesTwoMinutesToStart(int status, String body)
      throws IOException {
    assertThat(post(status, body, Duration.ofMinutes(2)).status()).isEqualTo(201);
    assertThat(notices).singleElement().asString().contains("starting up");
  }

  @Test
  void functionThatNeverStartsIsGivenUpAfterThreeMinutes() throws IOException {
    Reply reply = post(500, "{}", Duration.ofMinutes(10));
    assertThat(reply.problem()).contains("status 500", "Try again later");
    assertThat(clock.instant()).isAfter(start.plus(Duration.ofMinutes(3)));
  }

  @Test
  void cardsealsOwnFailureIsTriedFourTimesAndReportedInItsWords() throws IOException {
    Reply reply = post(503, "{\"detail\": \"Specimen failure.\"}", Duration.ofMinutes(10));
    assertThat(reply.problem()).isEqualTo("Specimen failure.");
    assertThat(requests).hasValue(4);
    assertThat(notices).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"503, '" + BUSY + "'", "429, '{\"message\":\"Too Many Requests\"}'"})
  void requestWaitsItsTurnAtABusyServer(int status, String body) throws IOException {
    assertThat(post(status, body, Duration.ofMinutes(2)).status()).isEqualTo(201);
    assertThat(notices).singleElement().asString().contains("busy");
  }

  @Test
  void serverThatStaysBusyIsGivenUpAfterThreeMinutes() throws IOException {
    assertThat(post(503, BUSY, Duration.ofMinutes(10)).problem()).isEqualTo("Specimen load.");
    assertThat(Duration.between(start, clock.instant()).toMinutes()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({
    "7, 7000",
    "86400, 30000",
    "0, 200",
    "-1, 200",
    "'Fri, 01 Jan 2100 00:00:00 GMT', 200"
  })
  void busyServerIsLeftAloneForAsLongAsItAsksWithinReason(String retryAfter, long millis)
      throws IOException {
    List<Duration> pauses = new ArrayList<>();
    try (Loopback server =
        Loopback.http(
            exchange -> {
              exchange.getResponseHeaders().set("Retry-After", retryAfter);
              Loopback.json(exchange, requests.incrementAndGet() == 1 ? 503 : 200, BUSY);
            })) {
      Waiting noted = new Waiting(clock, pauses::add, notices::add);
      new ApiClient("http://" + server.host(), "cs_specimen", noted).get("/v1/me").orThrow();
    }
    assertThat(pauses).containsExactly(Duration.ofMillis(millis));
  }

  @Test
  void serverThatHangsUpIsNotWaitedFor() throws IOException {
    try (Loopback server = Loopback.http(exchange -> {})) {
      assertThatThrownBy(() -> client(server).get("/v1/me"))
          .hasMessageContaining("does not answer");
    }
    assertThat(notices).isEmpty();
  }

  /** Posts to a server that gives this answer until it has had time to start. */
  private Reply post(int status, String body, Duration starting) throws IOException {
    try (Loopback server =
        Loopback.http(
            exchange -> {
              requests.incrementAndGet();
              boolean ready = clock.instant().isAfter(start.plus(starting));
              Loopback.json(exchange, ready ? 201 : status, ready ? "{}" : body);
            })) {
      return client(server).post("/v1/revocations", Map.of());
    }
  }

  private ApiClient client(Loopback server) throws IOException {
    return new ApiClient(
        "http://" + server.host(), "cs_specimen", new Waiting(clock, clock::advance, notices::add));
  }
}
