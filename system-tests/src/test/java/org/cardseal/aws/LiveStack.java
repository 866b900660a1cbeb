package org.cardseal.aws;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import org.cardseal.bytes.Bytes;
import org.cardseal.fixture.Emulator;
import org.cardseal.fixture.Loopback;
import org.cardseal.platform.json.Json;
import software.amazon.awssdk.services.s3.S3Client;

/**
 * A stack that the scripts deploy to moto, and Lambda's part in it. It knows the stack only by what
 * CloudFormation was given, and runs each function from the code that was uploaded for it.
 */
final class LiveStack implements AutoCloseable {
  final String name = "live-" + UUID.randomUUID().toString().substring(0, 8);

  /** The emulator's address, and dummy credentials. */
  final Map<String, String> access =
      Map.of(
          "AWS_ENDPOINT_URL", Emulator.moto(),
          "AWS_REGION", "eu-central-1",
          "AWS_ACCESS_KEY_ID", "emulator",
          "AWS_SECRET_ACCESS_KEY", "emulator");

  final S3Client s3 = new Clients(access).s3().getValue();

  /** The logical names of the functions that have answered. */
  final Set<String> invoked = new TreeSet<>();

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Map<JsonNode, Path> unpacked = new HashMap<>();

  /** By a function's properties, so that a deployment that changes them starts it anew. */
  private final Map<JsonNode, PackagedFunction> running = new HashMap<>();

  private final Loopback invokeApi = Loopback.http(this::answerInvoke);
  private final Path scratch;

  LiveStack(Path scratch) throws IOException {
    this.scratch = scratch;
  }

  /** Where the AWS command line finds Lambda's Invoke, for which moto would need Docker. */
  String lambdaUrl() {
    return "http://" + invokeApi.host();
  }

  /**
   * Tells the emulator's CloudFormation something: see {@code infra/emulator/cloudformation.py}.
   */
  void plan(String subject, Map<String, String> content) throws IOException {
    call("PUT", Json.text(Map.of(subject, content)));
  }

  /** The resources that SAM made of the deployed template, evaluated, by their logical names. */
  JsonNode resources() throws IOException {
    return call("GET", "");
  }

  /** The properties of each resource of a type. */
  List<JsonNode> all(String type) throws IOException {
    return resources()
        .valueStream()
        .filter(resource -> resource.get("Type").asText().equals(type))
        .map(resource -> resource.get("Properties"))
        .toList();
  }

  byte[] code(JsonNode function) {
    JsonNode code = function.required("Code");
    return object(code.get("S3Bucket").asText(), code.get("S3Key").asText());
  }

  byte[] object(String bucket, String key) {
    return s3.getObjectAsBytes(it -> it.bucket(bucket).key(key)).asByteArrayUnsafe();
  }

  /** Invokes the function behind an alias. */
  synchronized JsonNode invoke(String alias, JsonNode event) throws IOException {
    JsonNode resources = resources();
    String id =
        resources.get(logicalName(resources, alias)).at("/Properties/FunctionName").asText();
    String logicalName = logicalName(resources, id);
    JsonNode function = resources.get(logicalName).get("Properties");
    if (!running.containsKey(function)) {
      running.put(function, start(function));
    }
    JsonNode reply = running.get(function).invoke(event);
    invoked.add(logicalName);
    return reply;
  }

  synchronized String logs() throws IOException {
    StringBuilder all = new StringBuilder();
    for (PackagedFunction function : running.values()) {
      function.log().forEach(line -> all.append(line).append('\n'));
    }
    return all.toString();
  }

  @Override
  public synchronized void close() {
    invokeApi.close();
    running.values().forEach(PackagedFunction::close);
  }

  private PackagedFunction start(JsonNode function) throws IOException {
    if (!unpacked.containsKey(function.get("Code"))) {
      unpacked.put(function.get("Code"), PackagedFunction.unpack(code(function), scratch));
    }
    Map<String, String> variables = new HashMap<>(access);
    function
        .at("/Environment/Variables")
        .forEachEntry((variable, value) -> variables.put(variable, value.asText()));
    variables.put(
        "AWS_LAMBDA_INITIALIZATION_TYPE", function.has("SnapStart") ? "snap-start" : "on-demand");
    return new PackagedFunction(
        unpacked.get(function.get("Code")), function.get("Handler").asText(), variables);
  }

  /** {@code POST /2015-03-31/functions/NAME/invocations}. A function's failure is still a 200. */
  private void answerInvoke(HttpExchange exchange) throws IOException {
    String alias = exchange.getRequestURI().getPath().split("/", -1)[3];
    JsonNode reply;
    try {
      reply = invoke(alias, Json.parse(Loopback.body(exchange)));
    } catch (IOException e) {
      exchange.getResponseHeaders().set("X-Amz-Function-Error", "Unhandled");
      reply = Json.object().put("errorMessage", e.getMessage());
    }
    Loopback.json(exchange, 200, Json.text(reply));
  }

  private static String logicalName(JsonNode resources, String id) {
    return resources
        .propertyStream()
        .filter(resource -> resource.getValue().get("Id").asText().equals(id))
        .findAny()
        .orElseThrow()
        .getKey();
  }

  private JsonNode call(String method, String body) throws IOException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(Emulator.moto() + "/_stacks/" + name))
            .method(method, HttpRequest.BodyPublishers.ofString(body))
            .build();
    try {
      return Json.parse(
          Bytes.of(http.send(request, HttpResponse.BodyHandlers.ofByteArray()).body()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException(e);
    }
  }
}
