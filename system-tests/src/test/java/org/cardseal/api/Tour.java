package org.cardseal.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Set;
import java.util.TreeSet;
import org.cardseal.bytes.Bytes;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.platform.json.Json;

/** Calls an authority, and holds each request and reply to the document. */
final class Tour {
  final ApiDocument document;

  /** The operations that have succeeded. */
  final Set<String> visited = new TreeSet<>();

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final TestAuthority authority;

  /** The token or the session with which it calls. */
  String bearer;

  Tour(TestAuthority authority) throws IOException {
    this.authority = authority;
    this.bearer = authority.adminToken;
    this.document = new ApiDocument(authority);
  }

  /** Calls an operation that takes no body, with a value for each parameter in its path. */
  JsonNode call(String operation, Object... parameters) throws Exception {
    return send(operation, null, parameters);
  }

  JsonNode send(String operation, Object body, Object... parameters) throws Exception {
    String name = operation.split("\\?", -1)[0];
    String path = operation.split(" ", -1)[1];
    for (Object parameter : parameters) {
      path =
          path.replaceFirst(
              "\\{[^}]+}",
              parameter instanceof JsonNode json ? json.asText() : parameter.toString());
    }
    ApiDocument.Operation described = document.operation(name);
    String json = body == null ? "" : Json.text(body);
    HttpResponse<byte[]> reply = exchange(described, path, "Bearer " + bearer, json);
    assertThat(reply.statusCode())
        .as("%s: %s", name, new String(reply.body(), UTF_8))
        .isBetween(200, 204);
    assertThat(described.json().get("responses").has(Integer.toString(reply.statusCode())))
        .as("%s lists %d", name, reply.statusCode())
        .isTrue();
    assertThat(described.json().has("requestBody"))
        .as("%s takes a body", name)
        .isEqualTo(body != null);
    if (body != null) {
      JsonNode schema =
          document
              .resolve(described.json().get("requestBody"))
              .requiredAt("/content/application~1json/schema");
      assertThat(document.faults(schema, Json.parse(Bytes.utf8(json))))
          .as("the request to " + name)
          .isEmpty();
    }
    visited.add(name);
    return reply.headers().firstValue("content-type").orElse("").equals("application/json")
        ? Json.parse(Bytes.of(reply.body()))
        : Json.object();
  }

  /** Sends a request, and checks that the reply is one that the document allows. */
  HttpResponse<byte[]> exchange(
      ApiDocument.Operation operation, String path, String authorization, String body)
      throws Exception {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(authority.url() + path.substring(1)))
            .method(operation.method(), HttpRequest.BodyPublishers.ofString(body));
    if (!authorization.isEmpty()) {
      request.header("Authorization", authorization);
    }
    HttpResponse<byte[]> reply =
        client.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
    String what = operation.name() + " answering " + reply.statusCode();
    JsonNode responses = operation.json().get("responses");
    String status = Integer.toString(reply.statusCode());
    JsonNode content =
        document
            .resolve(responses.path(responses.has(status) ? status : "default"))
            .path("content");
    if (reply.body().length == 0) {
      assertThat(content).as(what).isEmpty();
    } else {
      String type = reply.headers().firstValue("content-type").orElseThrow().split(";", -1)[0];
      assertThat(content.fieldNames()).toIterable().as(what).contains(type);
      if (type.endsWith("json")) {
        assertThat(
                document.faults(
                    content.get(type).required("schema"), Json.parse(Bytes.of(reply.body()))))
            .as(what)
            .isEmpty();
      }
    }
    return reply;
  }
}
