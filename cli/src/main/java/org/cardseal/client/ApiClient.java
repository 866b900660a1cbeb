package org.cardseal.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.json.Json;

/** Calls the API. It repeats a request that failed in passing, as the routes allow. */
public final class ApiClient {
  private static final int ATTEMPTS = 4;
  private static final Duration FIRST_PAUSE = Duration.ofMillis(200);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(5);

  /** A server that asks for a longer pause is asked again after this all the same. */
  private static final Duration LONGEST_RETRY_AFTER = Duration.ofSeconds(30);

  /**
   * How long a server that is busy or starting is waited for. Lambda refuses calls while it makes a
   * function's snapshot anew, which can take minutes.
   */
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  private static final int MAX_REPLY_BYTES = 64 << 20;

  private final URI base;
  private final String token;
  private final Waiting waiting;

  public ApiClient(String url, String token) throws IOException {
    this(url, token, Waiting.telling(notice -> {}));
  }

  public ApiClient(String url, String token, Waiting waiting) throws IOException {
    this.waiting = waiting;
    this.base = Http.base(url, "CARDSEAL_URL");
    this.token = token.strip();
    if (!this.token.matches("[!-~]+")) {
      throw new IOException("the token is empty, or holds characters that no token has");
    }
    boolean local = base.getHost().matches("localhost|127(\\.[0-9]+){3}|\\[::1]");
    if (!local && !base.getScheme().equals("https")) {
      throw new IOException(
          "CARDSEAL_URL must start with https://, or the token could be overheard");
    }
  }

  /** The server's base URL, which ends in a slash. */
  public URI base() {
    return base;
  }

  /** A value as it must be written in a query. */
  public static String escape(String value) {
    return URLEncoder.encode(value, UTF_8);
  }

  public Reply get(String path) throws IOException {
    return send("GET", path, Bytes.EMPTY);
  }

  /** Posts a Java record, collection or JSON tree as JSON. */
  public Reply post(String path, Object content) throws IOException {
    return send("POST", path, Bytes.utf8(Json.text(content)));
  }

  /** Sends {@code json} to a path such as {@code /v1/cards}. */
  public Reply send(String method, String path, Bytes json) throws IOException {
    URI url = base.resolve(path.substring(1));
    Map<String, String> headers =
        Map.of("Authorization", "Bearer " + token, "Content-Type", "application/json");
    Instant deadline = waiting.clock().instant().plus(PATIENCE);
    Duration pause = FIRST_PAUSE;
    int failures = 0;
    boolean told = false;
    while (true) {
      Duration asked = Duration.ZERO;
      try {
        Reply reply = Http.exchange(method, url, headers, json, MAX_REPLY_BYTES);
        if (reply.isBusy() || reply.isFailureOfTheHost()) {
          asked = Collections.min(List.of(reply.retryAfter(), LONGEST_RETRY_AFTER));
          if (!waiting.clock().instant().isBefore(deadline)) {
            return reply;
          } else if (!told) {
            told = true;
            waiting
                .notices()
                .accept(
                    (reply.isBusy() ? "The server is busy." : "The server may be starting up.")
                        + " Cardseal keeps trying for up to "
                        + PATIENCE.toMinutes()
                        + " minutes.");
          }
        } else if (reply.status() < 500 || ++failures == ATTEMPTS) {
          return reply;
        }
      } catch (IOException e) {
        if (++failures == ATTEMPTS) {
          throw new IOException(
              "the server at " + base + " does not answer (" + e.getMessage() + ")", e);
        }
      }
      waiting.sleeper().sleep(Collections.max(List.of(pause, asked)));
      pause = Collections.min(List.of(pause.multipliedBy(2), LONGEST_PAUSE));
    }
  }
}
