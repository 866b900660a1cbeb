package org.cardseal.aws;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.net.ssl.SSLContext;
import org.cardseal.bytes.Bytes;
import org.cardseal.fixture.Loopback;
import org.cardseal.platform.json.Json;
import org.cardseal.types.dcc.gateway.protocol.HeldKey;
import org.cardseal.types.dcc.gateway.protocol.SelfSigned;
import software.amazon.awssdk.core.ResponseBytes;
import software.amazon.awssdk.services.s3.model.GetObjectResponse;
import software.amazon.awssdk.services.s3.model.NoSuchKeyException;

/** CloudFront and API Gateway in front of a {@link LiveStack}, as its resources configure them. */
final class Edge implements AutoCloseable {
  /** Paths whose next request finds that its function's snapshot is gone. */
  final Set<String> asleep = ConcurrentHashMap.newKeySet();

  private final HeldKey key =
      HeldKey.generate(SelfSigned.LOCAL_TLS_SERVER, "Specimen", "HU", Instant.now());
  private final LiveStack stack;
  private final Loopback server;

  Edge(LiveStack stack) throws IOException, GeneralSecurityException {
    this.stack = stack;
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(key.keyManagers(), null, null);
    server = Loopback.https(tls, this::answer);
    stack.plan("values", Map.of("Distribution.DomainName", server.host()));
  }

  String url() {
    return "https://" + server.host() + "/";
  }

  /** The options that make a JVM trust this server, and no other. */
  String trustOptions(Path scratch) throws IOException, GeneralSecurityException {
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    store.setCertificateEntry("edge", key.certificate().jca());
    Path file = scratch.resolve("edge.jks");
    try (OutputStream out = Files.newOutputStream(file)) {
      store.store(out, "specimen".toCharArray());
    }
    return "-Djavax.net.ssl.trustStore=" + file;
  }

  /** What a CloudFront function makes of a request: the request to pass on, or a response. */
  static JsonNode runFunction(JsonNode function, String method, String uri) throws IOException {
    String script =
        function.get("FunctionCode").asText()
            + "console.log(JSON.stringify(handler({request: JSON.parse(process.argv[1])})));";
    Process node =
        new ProcessBuilder("node", "-e", script, Json.text(Map.of("method", method, "uri", uri)))
            .redirectErrorStream(true)
            .start();
    return Json.parse(Bytes.of(node.getInputStream().readAllBytes()));
  }

  @Override
  public void close() {
    server.close();
  }

  private void answer(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getRawPath();
    JsonNode config = stack.all("AWS::CloudFront::Distribution").get(0).get("DistributionConfig");
    JsonNode behaviour =
        config
            .get("CacheBehaviors")
            .valueStream()
            .filter(candidate -> Policy.like(candidate.get("PathPattern"), path))
            .findFirst()
            .orElse(config.get("DefaultCacheBehavior"));
    Bytes body = Loopback.body(exchange);
    // CloudFront also refuses a GET that has a body.
    if (!Policy.like(behaviour.get("AllowedMethods"), exchange.getRequestMethod())
        || (exchange.getRequestMethod().equals("GET") && body.length() > 0)) {
      Loopback.reply(exchange, 403, "text/html", Bytes.utf8("The request could not be satisfied."));
    } else if (behaviour.get("TargetOriginId").asText().equals("api")) {
      callApi(exchange, path, body);
    } else {
      serveFile(exchange, path);
    }
  }

  private void serveFile(HttpExchange exchange, String path) throws IOException {
    JsonNode request =
        runFunction(
            stack.all("AWS::CloudFront::Function").get(0), exchange.getRequestMethod(), path);
    if (request.has("statusCode")) {
      Loopback.reply(exchange, request.get("statusCode").asInt(), "text/plain", Bytes.EMPTY);
      return;
    }
    String bucket = stack.resources().at("/Site/Id").asText();
    try {
      ResponseBytes<GetObjectResponse> file =
          stack.s3.getObjectAsBytes(
              it -> it.bucket(bucket).key(request.get("uri").asText().substring(1)));
      Loopback.reply(exchange, 200, file.response().contentType(), Bytes.of(file.asByteArray()));
    } catch (NoSuchKeyException e) {
      Loopback.reply(exchange, 404, "application/xml", Bytes.utf8("<Error/>"));
    }
  }

  private void callApi(HttpExchange exchange, String path, Bytes body) throws IOException {
    Optional<String> alias = api().functionFor(exchange.getRequestMethod(), path);
    if (alias.isEmpty()) {
      Loopback.json(exchange, 404, "{\"message\":\"Not Found\"}");
      return;
    }
    try {
      if (asleep.remove(path)) {
        throw new IOException("SnapStartNotReadyException");
      }
      JsonNode result = stack.invoke(alias.get(), event(exchange, body));
      Loopback.reply(
          exchange,
          result.get("statusCode").asInt(),
          result.at("/headers/content-type").asText("text/plain"),
          Events.reply(result).body());
    } catch (IOException e) {
      Loopback.json(exchange, 500, "{\"message\":\"Internal Server Error\"}");
    }
  }

  private static JsonNode event(HttpExchange exchange, Bytes body) {
    ObjectNode event =
        Events.http(exchange.getRequestMethod(), exchange.getRequestURI().toString(), null);
    ObjectNode headers = event.putObject("headers");
    exchange
        .getRequestHeaders()
        .forEach(
            (name, values) -> headers.put(name.toLowerCase(Locale.ROOT), String.join(",", values)));
    return body.length() == 0 ? event : event.put("body", new String(body.toArray(), UTF_8));
  }

  /** The routes of the OpenAPI document that SAM wrote for the API. */
  private HttpApi api() throws IOException {
    List<HttpApi.Route> routes = new ArrayList<>();
    for (Map.Entry<String, JsonNode> path :
        stack.resources().requiredAt("/Api/Properties/Body/paths").properties()) {
      path.getValue()
          .forEachEntry(
              (method, operation) ->
                  routes.add(
                      new HttpApi.Route(
                          method.endsWith("any-method") ? "ANY" : method.toUpperCase(Locale.ROOT),
                          path.getKey(),
                          operation.findValue("uri").asText().split("/", -1)[3])));
    }
    return new HttpApi(routes);
  }
}
