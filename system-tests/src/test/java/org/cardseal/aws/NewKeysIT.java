package org.cardseal.aws;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.client.Reply;
import org.cardseal.fixture.Emulator;
import org.cardseal.platform.ports.Keys;
import org.cardseal.platform.ports.NewKey;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import software.amazon.awssdk.http.HttpExecuteRequest;

/** However often a request that makes a key fails and is sent again, it pays for one key. */
class NewKeysIT {
  private static final String DENIED = "{\"__type\": \"AccessDeniedException\"}";

  private final Deployment aws = new Deployment(Emulator.newStack().with("AWS_MAX_ATTEMPTS", "1"));

  enum Making {
    SEAL("Admin"),
    PUBLISHER("Admin"),
    UPLOAD("GatewayAdmin");

    final String function;

    Making(String function) {
      this.function = function;
    }
  }

  @AfterEach
  void everyCallWasAllowed() {
    assertThat(aws.denied()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"PUBLISHER", "UPLOAD"})
  void keyWhoseTagDoesNotCountYetIsKeptAndTakesOverOnlyOnceItSigns(Making making) throws Exception {
    Callable<Reply> request = request(making);
    String publisher = publisherKey();
    aws.tap(making.function)
        .answerAll(
            (call, tap) ->
                is(call, "Sign") && !Wiretap.body(call).get("KeyId").asText().equals(publisher)
                    ? Wiretap.reply(400, DENIED)
                    : tap.forward(call));
    for (int attempt = 0; attempt < 3; attempt++) {
      Reply early = request.call();
      assertThat(early.status()).isEqualTo(503);
      assertThat(early.problem()).contains("five minutes");
    }
    assertThat(publisherKey()).isEqualTo(publisher);

    aws.tap(making.function).mend();
    request.call().orThrow();
    assertThat(keysMade(making)).isEqualTo(1);
  }

  @ParameterizedTest
  @EnumSource(Making.class)
  void recordsThatRefuseEveryWriteCostNoKey(Making making) throws Exception {
    Callable<Reply> request = request(making);
    aws.tap(making.function)
        .answerAll(
            (call, tap) ->
                is(call, "TransactWriteItems") ? Wiretap.reply(400, DENIED) : tap.forward(call));
    assertThat(request.call().status()).isEqualTo(503);
    assertThat(keysMade(making)).isZero();
  }

  @ParameterizedTest
  @EnumSource(Making.class)
  void requestThatFailsAtItsLastStepResumesWithItsKey(Making making) throws Exception {
    Callable<Reply> request = request(making);
    for (Wiretap.Fault fault : Wiretap.Fault.values()) {
      AtomicBoolean failed = new AtomicBoolean();
      aws.tap(making.function)
          .answerAll(
              (call, tap) -> {
                boolean last = Wiretap.body(call).toString().contains("audit#");
                failed.compareAndSet(false, last);
                return last ? fault.to(call, tap) : tap.forward(call);
              });
      assertThat(request.call().status()).isEqualTo(503);
      assertThat(failed).isTrue();
    }
    aws.tap(making.function).mend();
    request.call().orThrow();
    assertThat(keysMade(making)).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"NotFoundException", "DisabledException", "KMSInvalidStateException"})
  void waitingKeyThatAnOperatorHasDeletedIsReplaced(String refusal) throws Exception {
    String deleted =
        NewKey.obtain(
                aws.backend.keys(), aws.backend.records(), Keys.Purpose.PUBLISH, Keys.Kind.P256)
            .id();
    aws.tap("Admin")
        .answerAll(
            (call, tap) ->
                Wiretap.body(call).path("KeyId").asText().equals(deleted)
                    ? Wiretap.reply(400, DENIED.replace("AccessDeniedException", refusal))
                    : tap.forward(call));
    request(Making.PUBLISHER).call().orThrow();
    assertThat(keysMade(Making.PUBLISHER)).isEqualTo(1);
    assertThat(publisherKey()).isNotEqualTo(deleted);
  }

  @Test
  void keyThatIsInUseIsNotHandedOutAgain() throws IOException {
    for (String type : List.of("disability", "parking")) {
      aws.send("POST", "/v1/keys", Map.of("types", List.of(type))).orThrow();
    }
    assertThat(new Keyring(aws.backend.records()).seals())
        .map(key -> key.keyId())
        .hasSize(3)
        .doesNotHaveDuplicates();
  }

  private Callable<Reply> request(Making making) throws IOException {
    Object current = aws.send("GET", "/v1/publisher", null).json().get("current");
    return switch (making) {
      case SEAL -> () -> aws.send("POST", "/v1/keys", Map.of("types", List.of("parking")));
      case PUBLISHER -> () -> aws.send("POST", "/v1/publisher/rotate", Map.of("current", current));
      case UPLOAD -> () -> aws.send("POST", "/v1/gateway/link/certificates", Map.of());
    };
  }

  private String publisherKey() {
    return new Keyring(aws.backend.records()).publisher().keyId();
  }

  private long keysMade(Making making) {
    return aws.tap(making.function).calls.stream()
        .filter(call -> call.operation().equals("CreateKey"))
        .count();
  }

  private static boolean is(HttpExecuteRequest call, String operation) {
    return Wiretap.operation(call.httpRequest()).equals(operation);
  }
}
