package org.cardseal.authority.csc;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.platform.download.Fetcher;
import org.cardseal.platform.download.WebClient;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Reasons;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Deadline;
import org.cardseal.platform.ports.SealUnavailableException;
import org.cardseal.platform.ports.Settings;
import org.jspecify.annotations.Nullable;

/** The HTTP calls of one turn at a provider, one after another and within its rate. */
final class CscCalls implements AutoCloseable {
  /** A reply of 100 signatures has 10 KB, and one with a chain of certificates 30 KB. */
  private static final int MAX_REPLY_BYTES = 1 << 20;

  private static final WebClient.Patience PATIENCE =
      new WebClient.Patience(Duration.ofSeconds(5), Duration.ofSeconds(10), Duration.ofSeconds(10));

  /** No call starts later than this, so that the last has ended before the turn lapses. */
  private static final Duration LAST_START = Turns.LONGEST.minusSeconds(15);

  /** A longer pause is left to the caller's next request. */
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(5);

  private static final Duration USUAL_RETRY_AFTER = Duration.ofSeconds(1);

  /** A reply to the call {@code name}. Its body is an empty object if it was not JSON. */
  record Answer(String name, int status, JsonNode body) {
    boolean isOk() {
      return status == 200;
    }

    /** Whether the provider has no such call. */
    boolean isUnknownCall() {
      return status == 404 || status == 405 || status == 501;
    }

    /** Whether the bearer token was refused, so that nothing else of the call was looked at. */
    boolean refusesToken() {
      return status == 401 && error().matches("invalid_token|expired_token");
    }

    /** The provider's code for an error. Its description is never shown, as it may quote a PIN. */
    String error() {
      String code = body.path("error").asText();
      return code.matches("[a-z_]{1,40}") ? code : "";
    }

    SealUnavailableException failure() {
      return new SealUnavailableException(
          Coded.of("provider-refused", "the provider answered with status {}", status)
              .saying(
                  "the provider answered %s with status %d%s"
                      .formatted(name, status, error().isEmpty() ? "" : " (" + error() + ")")));
    }

    JsonNode require() {
      if (!isOk()) {
        throw failure();
      }
      return body;
    }

    /** A member that a successful reply must have, fit to be sent back in a header. */
    String token(String member) {
      String value = require().path(member).asText("");
      if (value.isEmpty() || value.chars().anyMatch(Character::isISOControl)) {
        throw lacks(member);
      }
      return value;
    }

    /** The base64 strings of an array, decoded. */
    List<Bytes> bytes(String pointer) {
      try {
        return require()
            .at(pointer)
            .valueStream()
            .map(
                text ->
                    Bytes.of(
                        Base64.getDecoder()
                            .decode(
                                text.asText()
                                    .replaceAll("\\s", "")
                                    .replace('-', '+')
                                    .replace('_', '/'))))
            .toList();
      } catch (IllegalArgumentException notBase64) {
        throw lacks("base64");
      }
    }

    SealUnavailableException lacks(String what) {
      return new SealUnavailableException(
          Coded.of("provider-reply-unusable", "the provider's reply lacks a member")
              .saying("the provider's reply to " + name + " lacks " + what));
    }
  }

  /** The provider's rate leaves no room for another call in this request. */
  static final class Throttled extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private final WebClient client = WebClient.withTls(usualTls(), PATIENCE);
  private final Deadline lastStart = Deadline.in(LAST_START);
  private final boolean loopbackAllowed;
  private final Duration gap;
  private final Deadline deadline;
  private long nextCall = System.nanoTime();

  /** After {@code deadline}, it no longer waits for a provider that asks for a pause. */
  CscCalls(Settings settings, @Nullable Integer callsPerMinute, Deadline deadline) {
    this.loopbackAllowed = Fetcher.allowsLoopback(settings);
    this.gap =
        callsPerMinute == null ? Duration.ZERO : Duration.ofMinutes(1).dividedBy(callsPerMinute);
    this.deadline = deadline;
  }

  Answer get(String name, String url) {
    return send(name, "GET", url, Map.of(), "");
  }

  /** {@code authorization} is the header's value, or empty. */
  Answer post(String name, String url, String authorization, ObjectNode body) {
    return send(name, "POST", url, headers("application/json", authorization), Json.text(body));
  }

  Answer postForm(String name, String url, String authorization, Map<String, String> form) {
    String body =
        form.entrySet().stream()
            .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8))
            .collect(Collectors.joining("&"));
    return send(
        name, "POST", url, headers("application/x-www-form-urlencoded", authorization), body);
  }

  /** Holds the next call back for at least this long. */
  void rest(Duration time) {
    if (time.compareTo(pause()) > 0) {
      nextCall = System.nanoTime() + time.toNanos();
    }
  }

  /** How long it is until the next call may be made. */
  Duration pause() {
    return Duration.ofNanos(Math.max(0, nextCall - System.nanoTime()));
  }

  @Override
  public void close() {
    client.close();
  }

  private Answer send(
      String name, String method, String url, Map<String, String> headers, String body) {
    URI address = secure(url);
    while (true) {
      if (lastStart.hasPassed()) {
        throw new SealUnavailableException(
            Coded.of("provider-too-slow", "the provider is too slow"));
      } else if (pause().compareTo(Collections.max(List.of(LONGEST_WAIT, gap))) > 0) {
        throw new Throttled();
      }
      Turns.sleep(pause());
      Answer answer;
      try {
        answer =
            client.exchange(method, address, headers, Bytes.utf8(body), reply -> read(name, reply));
      } catch (IOException e) {
        throw new SealUnavailableException(
            e instanceof SSLException
                ? Coded.of(
                    "provider-tls-refused",
                    "the provider's TLS certificate or handshake was not accepted")
                : Coded.of("provider-unreachable", "the provider did not answer")
                    .saying("the provider did not answer " + name),
            e);
      } finally {
        rest(gap);
      }
      if (answer.status() != 429) {
        return answer;
      } else if (deadline.hasPassed()) {
        throw new Throttled();
      }
    }
  }

  private Answer read(String name, WebClient.Reply reply) throws IOException {
    if (reply.status() == 429) {
      rest(USUAL_RETRY_AFTER);
      reply
          .header("Retry-After")
          .filter(seconds -> seconds.matches("[0-9]{1,6}"))
          .ifPresent(seconds -> rest(Duration.ofSeconds(Long.parseLong(seconds))));
    }
    try {
      return new Answer(
          name, reply.status(), Json.parse(reply.body(MAX_REPLY_BYTES).orElse(Bytes.EMPTY)));
    } catch (MalformedException notJson) {
      return new Answer(name, reply.status(), Json.object());
    }
  }

  /** Secrets go to these addresses, so only a trial on one machine may do without TLS. */
  private URI secure(String url) {
    try {
      URI address = Fetcher.url(url);
      if (address.getScheme().equals("https")
          || (loopbackAllowed
              && address.getHost().matches("localhost|127(\\.[0-9]+){3}|\\[::1]"))) {
        return address;
      }
    } catch (MalformedException notAUrl) {
      // Reported below, like any other unusable address.
    }
    throw new SealUnavailableException(
        Coded.of(
            "provider-not-https",
            "the provider's addresses must start with https://, unlike {}",
            Reasons.name(url)));
  }

  private static Map<String, String> headers(String type, String authorization) {
    return authorization.isEmpty()
        ? Map.of("Content-Type", type)
        : Map.of("Content-Type", type, "Authorization", authorization);
  }

  private static SSLContext usualTls() {
    try {
      return SSLContext.getDefault();
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JVM has TLS.", e);
    }
  }
}
