package org.cardseal.aws;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.cardseal.aws.Wiretap.Fault;
import org.cardseal.bytes.Bytes;
import org.cardseal.client.Reply;
import org.cardseal.contract.Races;
import org.cardseal.credential.Status;
import org.cardseal.fixture.Emulator;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.publishing.batch.Batch;
import org.cardseal.trust.TrustList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Fails each call to AWS in turn, retries as a client or Lambda would, and checks the books. */
class FaultsIT {
  private final Map<String, Bytes> issued = new LinkedHashMap<>();
  private final Set<String> revoked = new HashSet<>();
  private Deployment aws;

  /** An attempt, which says whether it succeeded. */
  private interface Attempt {
    boolean run() throws IOException;
  }

  /** Gets a trial ready. */
  private interface Trial {
    Attempt prepare() throws IOException;
  }

  @ParameterizedTest
  @EnumSource(Fault.class)
  void noFailedCallLosesOrDoublesAnything(Fault fault) throws Exception {
    // With the SDK's own retries off, each fault reaches Cardseal.
    aws = new Deployment(Emulator.newStack().with("AWS_MAX_ATTEMPTS", "1"));
    issue(newSerial());
    aws.publish();

    failEachCall(
        "Issuing",
        fault,
        4,
        () -> {
          String serial = newSerial();
          return () -> issue(serial);
        });
    failEachCall(
        "Revocation",
        fault,
        3,
        () -> {
          String serial = newCard();
          return () -> revoke(serial);
        });
    failEachCall(
        "Publisher",
        fault,
        20,
        () -> {
          revoke(newCard());
          // So that each run also sweeps away an old segment.
          aws.clock.advance(Duration.ofMinutes(61));
          return this::publish;
        });
    checkTheBooks();

    Iterator<Item> batches = aws.batches().iterator();
    int archived = aws.backend.objects().list("batches/").size();
    int trials =
        failEachCall(
            "Expiry",
            fault,
            2,
            () -> {
              JsonNode event = Events.expired(batches.next());
              return () -> succeeds("Expiry", event);
            });
    assertThat(aws.backend.objects().list("batches/")).hasSize(archived - trials);
    assertThat(aws.backend.records().query("tombstones#cards", "", 100)).hasSize(trials);
  }

  @ParameterizedTest
  @EnumSource(Fault.class)
  void sdkRidesOutAFaultInTheFirstAttemptOfEveryCall(Fault fault) throws Exception {
    aws = new Deployment(Emulator.newStack());
    for (String function : List.of("Issuing", "Revocation", "Publisher")) {
      aws.tap(function)
          .answerAll(
              (request, tap) ->
                  request
                          .httpRequest()
                          .firstMatchingHeader("amz-sdk-request")
                          .orElseThrow()
                          .startsWith("attempt=1;")
                      ? fault.to(request, tap)
                      : tap.forward(request));
    }

    assertThat(issue("HU1")).isTrue();
    assertThat(revoke("HU1")).isTrue();
    assertThat(publish()).isTrue();

    checkTheBooks();
  }

  @Test
  void publishersAtOnceAndRepeatedEventsDoNoHarm() throws Exception {
    aws = new Deployment(Emulator.newStack());
    for (int round = 0; round < 4; round++) {
      revoke(newCard());
      String late = newCard();

      assertThat(Races.run(3, runner -> runner == 0 ? revoke(late) && publish() : publish()))
          .containsOnly(true);

      checkTheBooks();
    }
    Bytes list = aws.backend.site().read(TrustList.PATH).orElseThrow();
    aws.publish();
    assertThat(aws.backend.site().read(TrustList.PATH)).contains(list);
  }

  /** Returns the number of trials, the last of which had no call left to fail. */
  private int failEachCall(String function, Fault fault, int atLeast, Trial trial)
      throws Exception {
    for (int call = 0; ; call++) {
      Attempt attempt = trial.prepare();
      AtomicBoolean failed = aws.tap(function).spoil(call, fault);
      boolean succeeded = attempt.run();
      aws.tap(function).mend();
      assertThat(succeeded)
          .as("%s reports that call %d failed", function, call)
          .isNotEqualTo(failed.get());
      if (!failed.get()) {
        assertThat(call).isGreaterThanOrEqualTo(atLeast);
        return call + 1;
      }
      assertThat(aws.verify(issued.values()))
          .as("the list that was left is whole")
          .isSubsetOf(Status.VALID, Status.REVOKED);
      assertThat(attempt.run()).isTrue();
    }
  }

  private void checkTheBooks() throws Exception {
    assertThat(aws.verify(issued.values()))
        .isEqualTo(
            issued.keySet().stream()
                .map(serial -> revoked.contains(serial) ? Status.REVOKED : Status.VALID)
                .toList());
    List<Batch> batches = aws.batches().stream().map(item -> item.as(Batch.class)).toList();
    assertThat(batches.stream().flatMap(batch -> batch.entrySet().stream()))
        .doesNotHaveDuplicates()
        .hasSameSizeAs(revoked);
    assertThat(aws.backend.objects().list("batches/")).hasSameSizeAs(batches);
    assertThat(
            IntStream.range(0, 16)
                .boxed()
                .flatMap(shard -> aws.backend.records().stream(Key.shard("card-ids", shard), "")))
        .as("one identifier for each card")
        .hasSize(issued.size());
  }

  private String newSerial() {
    return "HU" + issued.size();
  }

  private String newCard() throws IOException {
    String serial = newSerial();
    assertThat(issue(serial)).isTrue();
    return serial;
  }

  private boolean issue(String serial) throws IOException {
    Reply reply = aws.send("POST", "/v1/cards", aws.card(serial));
    assertThat(reply.status()).isIn(200, 201, 503);
    if (reply.succeeded()) {
      issued.put(serial, TestAuthority.code(reply.json()));
    }
    return reply.succeeded();
  }

  private boolean revoke(String serial) {
    try {
      Reply reply = aws.revoke(serial);
      assertThat(reply.status()).isIn(200, 201, 503);
      return reply.succeeded() && revoked.add(serial);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private boolean publish() {
    return succeeds("Publisher", Events.inserted(new Key("pending#0", "specimen")));
  }

  private boolean succeeds(String function, JsonNode event) {
    try {
      aws.invoke(function, event);
      return true;
    } catch (IOException failed) {
      return false;
    }
  }
}
