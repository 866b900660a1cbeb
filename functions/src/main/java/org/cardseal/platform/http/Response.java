package org.cardseal.platform.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.json.Json;

/** A reply. Header names are in lower case. Unless it says otherwise, it is not to be cached. */
public record Response(int status, Map<String, String> headers, Bytes body) {
  private static final String CONTENT_TYPE = "content-type";

  public Response {
    headers = Map.copyOf(headers);
  }

  public static Response empty(int status) {
    return new Response(
        status,
        Map.of("cache-control", "no-store", "x-content-type-options", "nosniff"),
        Bytes.EMPTY);
  }

  public static Response of(int status, String contentType, Bytes body) {
    return new Response(status, empty(status).headers, body).with(CONTENT_TYPE, contentType);
  }

  /** A Java record, collection or JSON tree as JSON. */
  public static Response json(int status, Object content) {
    return of(status, "application/json", Bytes.utf8(Json.text(content)));
  }

  public static Response of(Problem problem) {
    return of(problem, Map.of());
  }

  /** A problem with {@code extensions}, which are members of its route's own. */
  public static Response of(Problem problem, Map<String, Object> extensions) {
    Response response =
        json(problem.status(), Json.tree(problem).setAll(Json.tree(extensions)))
            .with(CONTENT_TYPE, "application/problem+json");
    return switch (problem.status()) {
      case 401 -> response.with("www-authenticate", "Bearer");
      case 503 -> response.with("retry-after", "1");
      default -> response;
    };
  }

  public Response with(String header, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(header, value);
    return new Response(status, more, body);
  }

  public APIGatewayV2HTTPResponse toEvent() {
    String type = headers.getOrDefault(CONTENT_TYPE, "");
    boolean text = type.equals("application/json") || type.equals("application/problem+json");
    return APIGatewayV2HTTPResponse.builder()
        .withStatusCode(status)
        .withHeaders(headers)
        .withIsBase64Encoded(!text)
        .withBody(
            text
                ? new String(body.toArray(), UTF_8)
                : Base64.getEncoder().encodeToString(body.toArray()))
        .build();
  }
}
