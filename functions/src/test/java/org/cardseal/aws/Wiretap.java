package org.cardseal.aws;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Backend;
import org.cardseal.platform.ports.Settings;
import software.amazon.awssdk.http.AbortableInputStream;
import software.amazon.awssdk.http.ExecutableHttpRequest;
import software.amazon.awssdk.http.HttpExecuteRequest;
import software.amazon.awssdk.http.HttpExecuteResponse;
import software.amazon.awssdk.http.SdkHttpClient;
import software.amazon.awssdk.http.SdkHttpRequest;
import software.amazon.awssdk.http.SdkHttpResponse;

/** Stands between the SDK and the emulator: records each call, and can spoil it. */
final class Wiretap implements SdkHttpClient {
  /** A call that reached the emulator. Only DynamoDB's and KMS's have a body here. */
  record Call(String operation, SdkHttpRequest request, JsonNode body, int status) {}

  /** Answers a request, with or without the emulator's help. */
  @FunctionalInterface
  interface Answer {
    HttpExecuteResponse to(HttpExecuteRequest request, Wiretap tap) throws IOException;
  }

  /** The three ways in which any call to AWS can fail. */
  enum Fault implements Answer {
    THROTTLED,
    SERVER_ERROR,
    DONE_BUT_TIMED_OUT;

    @Override
    public HttpExecuteResponse to(HttpExecuteRequest request, Wiretap tap) throws IOException {
      boolean s3 = target(request.httpRequest()).isEmpty();
      return switch (this) {
        case THROTTLED ->
            s3 ? s3Error(503, "SlowDown") : reply(400, "{\"__type\":\"ThrottlingException\"}");
        case SERVER_ERROR ->
            s3 ? s3Error(500, "InternalError") : reply(500, "{\"__type\":\"InternalServerError\"}");
        case DONE_BUT_TIMED_OUT -> {
          tap.forward(request).responseBody().ifPresent(AbortableInputStream::abort);
          throw new SocketTimeoutException("Read timed out");
        }
      };
    }
  }

  final List<Call> calls = Collections.synchronizedList(new ArrayList<>());
  private final SdkHttpClient http = Clients.http();
  private volatile Answer answer = (request, tap) -> tap.forward(request);

  /** The AWS adapters, with their calls passing through here. */
  Backend backend(Map<String, String> environment, Clock clock) {
    return AwsBackend.of(
        new Clients(environment, () -> this),
        new Settings(environment),
        clock,
        new KernelRandomness());
  }

  void answerAll(Answer answer) {
    this.answer = answer;
  }

  /** Lets {@code skipped} calls through and spoils the next. The result says if it came to that. */
  AtomicBoolean spoil(int skipped, Answer spoilt) {
    AtomicInteger left = new AtomicInteger(skipped);
    AtomicBoolean happened = new AtomicBoolean();
    answerAll(
        (request, tap) -> {
          if (left.getAndDecrement() != 0) {
            return forward(request);
          }
          happened.set(true);
          return spoilt.to(request, tap);
        });
    return happened;
  }

  void mend() {
    answerAll((request, tap) -> forward(request));
  }

  static HttpExecuteResponse reply(int status, String body) {
    return HttpExecuteResponse.builder()
        .response(SdkHttpResponse.builder().statusCode(status).build())
        .responseBody(AbortableInputStream.create(new ByteArrayInputStream(body.getBytes(UTF_8))))
        .build();
  }

  static HttpExecuteResponse s3Error(int status, String code) {
    return reply(status, "<Error><Code>" + code + "</Code></Error>");
  }

  HttpExecuteResponse forward(HttpExecuteRequest execute) throws IOException {
    SdkHttpRequest request = execute.httpRequest();
    HttpExecuteResponse response = http.prepareRequest(execute).call();
    calls.add(
        new Call(operation(request), request, body(execute), response.httpResponse().statusCode()));
    return response;
  }

  @Override
  public ExecutableHttpRequest prepareRequest(HttpExecuteRequest request) {
    return new ExecutableHttpRequest() {
      @Override
      public HttpExecuteResponse call() throws IOException {
        return answer.to(request, Wiretap.this);
      }

      @Override
      public void abort() {}
    };
  }

  @Override
  public void close() {
    http.close();
  }

  private static Optional<String> target(SdkHttpRequest request) {
    return request.firstMatchingHeader("X-Amz-Target").map(it -> it.substring(it.indexOf('.') + 1));
  }

  /** The JSON of a call to DynamoDB or KMS. For one to S3 it is empty. */
  static JsonNode body(HttpExecuteRequest call) throws IOException {
    return target(call.httpRequest()).isEmpty()
        ? Json.object()
        : Json.parse(
            Bytes.of(call.contentStreamProvider().orElseThrow().newStream().readAllBytes()));
  }

  static String operation(SdkHttpRequest request) {
    return target(request)
        .orElseGet(
            () ->
                switch (request.method()) {
                  case GET ->
                      request.rawQueryParameters().containsKey("list-type")
                          ? "ListObjectsV2"
                          : "GetObject";
                  case PUT -> "PutObject";
                  case DELETE -> "DeleteObject";
                  default -> throw new IllegalArgumentException("The tests do not know this call.");
                });
  }
}
