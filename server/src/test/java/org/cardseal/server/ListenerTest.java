package org.cardseal.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.SocketException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.net.SocketFactory;
import org.cardseal.fixture.RawClient;
import org.cardseal.platform.ports.Settings;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A real listener with very little capacity, under clients that are slow, many or wrong. */
@Timeout(60)
class ListenerTest {
  static final String TOKEN = "Authorization: Bearer " + SpecimenServer.TOKEN;
  static final Duration SHORT = Duration.ofMillis(300);
  static final Duration LONG = Duration.ofMinutes(5);
  static final int MEGABYTE = 1 << 20;

  SpecimenServer server;

  @AfterEach
  void stop() throws Exception {
    server.stop();
  }

  @ParameterizedTest
  @ValueSource(strings = {"/heavy", "/very-heavy"})
  void workPastTheBudgetIsRefusedWhileOtherLanesServeOn(String path) throws Exception {
    start(100, MEGABYTE, SHORT, LONG);
    RawClient first = occupy(path);

    RawClient second = server.connect().begin("POST " + path, 2, TOKEN).send("{}");
    RawClient.Head refusal = second.head();
    assertThat(refusal.status()).isEqualTo(503);
    assertThat(refusal.headers()).containsEntry("retry-after", "1");
    assertThat(ask("POST " + path, TOKEN)).isEqualTo("503 busy");
    assertThat(ask("POST " + path)).isEqualTo("401 token-missing");
    assertThat(ask("POST /light", TOKEN)).isEqualTo("200");
    assertThat(ask("GET /file/small")).isEqualTo("200");
    assertThat(ask(path.equals("/heavy") ? "POST /very-heavy" : "POST /heavy", TOKEN))
        .isEqualTo("200");

    server.finishWork();
    assertThat(first.outcome()).isEqualTo("200");
    assertThat(ask("POST " + path, TOKEN)).isEqualTo("200");
    assertThat(server.served(path)).as("refused work is never begun").isEqualTo(2);
  }

  @Test
  void workWaitsItsTurnForLongerThanAClientMayBeSilent() throws Exception {
    start(100, MEGABYTE, LONG, Duration.ofSeconds(1));
    RawClient first = occupy("/heavy");
    RawClient second = server.connect().begin("POST /heavy", 2, TOKEN).send("{}");
    server.connect().readToEnd();
    server.connect().readToEnd();

    server.finishWork();
    assertThat(List.of(first.outcome(), second.outcome())).containsOnly("200");
  }

  @Test
  void bodyThatFindsNoRoomIsRefusedAndRoomComesBack() throws Exception {
    start(100, MEGABYTE, LONG, LONG);
    String body = "x".repeat(MEGABYTE);
    RawClient first = server.connect().begin("POST /very-heavy?wait", MEGABYTE, TOKEN).send(body);
    server.awaitWork();

    RawClient second = server.connect().begin("POST /very-heavy", MEGABYTE, TOKEN).send(body);
    assertThat(second.outcome()).isEqualTo("503 busy");

    server.finishWork();
    assertThat(first.outcome()).isEqualTo("200");
    second.begin("POST /very-heavy", MEGABYTE, TOKEN).send(body);
    assertThat(second.body(second.head()).length()).isEqualTo(MEGABYTE);
  }

  @Test
  void bodyThatStallsIsRefusedAndGivesItsRoomBack() throws Exception {
    start(100, MEGABYTE, LONG, Duration.ofSeconds(1));
    String most = "x".repeat(MEGABYTE - 1);
    RawClient stalled = server.connect().begin("POST /very-heavy", MEGABYTE, TOKEN).send(most);
    assertThat(stalled.outcome()).isEqualTo("408 too-slow");
    assertThat(
            server.connect().begin("POST /very-heavy", most.length(), TOKEN).send(most).outcome())
        .isEqualTo("200");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "GET /file/small HTTP/1.1\r\nHost: a\r\nX-Slow: ",
        "GET /file/small HTTP/1.1\r\nHost: a\r\nContent-Length: 60000\r\n\r\n",
        "POST /light HTTP/1.1\r\nHost: a\r\nContent-Length: 60000\r\n\r\n",
        "POST /light HTTP/1.1\r\nHost: a\r\n" + TOKEN + "\r\nContent-Length: 60000\r\n\r\n"
      })
  void dripThatIsNeverSilentIsCutOff(String beginning) throws Exception {
    start(100, MEGABYTE, LONG, SHORT);
    RawClient client = server.connect().send(beginning);
    assertThatThrownBy(() -> drip(client)).isInstanceOf(SocketException.class);
  }

  @Test
  void slowestClientGivesWayToANewOneAndWorkInHandDoesNot() throws Exception {
    start(3, MEGABYTE, LONG, LONG);
    RawClient working = occupy("/heavy");
    RawClient slowest = server.connect().begin("POST /light", 10);
    assertThat(slowest.outcome()).isEqualTo("401 token-missing");
    for (int i = 0; i < 5; i++) {
      assertThat(ask("POST /light", TOKEN)).isEqualTo("200");
    }

    assertThat(slowest.readToEnd()).isZero();
    server.finishWork();
    assertThat(working.outcome()).isEqualTo("200");
  }

  @Test
  void slowReadersOfOneFileShareItsRoom() throws Exception {
    start(100, 2 * SpecimenServer.LARGE_BYTES, LONG, LONG);
    List<RawClient> readers = beginDownloads("a", "a", "a", "a");
    for (RawClient reader : readers) {
      assertThat(reader.readToEnd()).isEqualTo(SpecimenServer.LARGE_BYTES);
    }
  }

  @Test
  void slowestReaderGivesWayWhenRepliesFillTheirRoom() throws Exception {
    // Each reply is larger than the whole room, and is sent all the same.
    start(100, MEGABYTE, LONG, LONG);
    List<RawClient> readers = beginDownloads("a", "b", "c");
    assertThat(readers.get(0).readToEnd()).isLessThan(SpecimenServer.LARGE_BYTES);
    assertThat(readers.get(1).readToEnd()).isEqualTo(SpecimenServer.LARGE_BYTES);
    assertThat(readers.get(2).readToEnd()).isEqualTo(SpecimenServer.LARGE_BYTES);
  }

  @Test
  void headOfALargeFileHasItsLengthAndNoBody() throws Exception {
    start(100, MEGABYTE, LONG, LONG);
    RawClient client = server.connect();
    assertThat(client.begin("HEAD /file/a", 0).head().length())
        .isEqualTo(SpecimenServer.LARGE_BYTES);
    assertThat(client.begin("GET /file/small", 0).outcome()).isEqualTo("200");
  }

  @Test
  void oversizedBodyIsRefusedWhetherOrNotItsLengthIsDeclared() throws Exception {
    start(100, MEGABYTE, LONG, LONG);
    assertThat(server.connect().begin("POST /light", 65_537, TOKEN).outcome())
        .isEqualTo("413 body-too-large");
    RawClient chunked = server.connect().begin("POST /light", -1, TOKEN);
    chunked.send("10000\r\n" + "x".repeat(65_536) + "\r\n0\r\n\r\n");
    assertThat(chunked.body(chunked.head()).length()).isEqualTo(65_536);
    chunked.begin("POST /light", -1, TOKEN).send("10001\r\n" + "x".repeat(65_537));
    assertThat(chunked.outcome()).isEqualTo("413 body-too-large");
  }

  @Test
  void clientThatAsksFirstIsInvitedToSendOnlyWithAToken() throws Exception {
    start(100, MEGABYTE, LONG, LONG);
    String expect = "Expect: 100-continue";
    assertThat(server.connect().begin("POST /light", 2, expect).outcome())
        .isEqualTo("401 token-missing");
    RawClient clerk = server.connect().begin("POST /light", 2, expect, TOKEN);
    assertThat(clerk.outcome()).isEqualTo("100");
    assertThat(clerk.send("{}").outcome()).isEqualTo("200");
  }

  @Test
  void whatJettyRefusesIsAProblemToo() throws Exception {
    start(100, MEGABYTE, LONG, LONG);
    String filler = "x".repeat(10_000);
    assertThat(server.connect().send("NONSENSE\r\n\r\n").outcome()).isEqualTo("400 bad-http");
    assertThat(ask("DELETE /file/%2e%2e/a", "Accept: text/html")).isEqualTo("400 bad-http");
    assertThat(ask("GET /" + filler)).isEqualTo("414 bad-http");
    assertThat(ask("GET /", "X-Long: " + filler)).isEqualTo("431 bad-http");
    assertThat(server.connect().send("GET / HTTP/3.1\r\n\r\n").outcome()).isEqualTo("505 bad-http");
    assertThat(server.connect().begin("POST /light", -1, TOKEN).send("no size\r\n").outcome())
        .isEqualTo("400 bad-http");
  }

  @ParameterizedTest
  @CsvSource({"memory, 503 out-of-memory", "stack, 500 failed"})
  void errorInAHandlerIsAProblemAndItsLaneServesOn(String error, String outcome) throws Exception {
    start(100, MEGABYTE, LONG, LONG);
    assertThat(ask("POST /very-heavy?" + error, TOKEN)).isEqualTo(outcome);
    assertThat(ask("POST /very-heavy", TOKEN)).isEqualTo("200");
  }

  SpecimenServer serverOf(Capacity capacity) throws Exception {
    Reach reach = Reach.loopback(0, new Settings(Map.of()));
    return new SpecimenServer(capacity, reach, SocketFactory.getDefault());
  }

  static void drip(RawClient client) throws IOException, InterruptedException {
    for (int drop = 0; drop < 1000; drop++) {
      client.send("x");
      Thread.sleep(20);
    }
  }

  void start(int connections, int heldBytes, Duration queueing, Duration patience)
      throws Exception {
    server = serverOf(new Capacity(connections, 1, 1, 1, heldBytes, queueing, patience));
  }

  private String ask(String request, String... headers) throws IOException {
    return server.connect().begin(request, 0, headers).outcome();
  }

  private RawClient occupy(String path) throws Exception {
    RawClient client = server.connect().begin("POST " + path + "?wait", 0, TOKEN);
    server.awaitWork();
    return client;
  }

  /** The one public thread answers each in turn, so it cannot be waiting for any reader. */
  private List<RawClient> beginDownloads(String... names) throws IOException {
    List<RawClient> readers = new ArrayList<>();
    for (String name : names) {
      RawClient reader = server.connect().begin("GET /file/" + name, 0, "Connection: close");
      assertThat(reader.head().status()).isEqualTo(200);
      readers.add(reader);
    }
    return readers;
  }
}
