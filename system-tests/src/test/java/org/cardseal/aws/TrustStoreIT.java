package org.cardseal.aws;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.cardseal.bytes.Bytes;
import org.cardseal.fixture.EmulatedStack;
import org.cardseal.fixture.Loopback;
import org.cardseal.platform.json.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged function, against a stand-in for API Gateway and for the object's version. */
class TrustStoreIT {
  private final ObjectNode domain = Json.object();
  private final List<JsonNode> changes = new CopyOnWriteArrayList<>();
  private final Set<String> requests = ConcurrentHashMap.newKeySet();
  private volatile String newest = "first";

  @Test
  void domainIsToldOfEachNewVersionOnceItIsNotBusy(@TempDir Path scratch) throws IOException {
    ObjectNode configuration =
        domain.putArray("domainNameConfigurations").addObject().put("certificateArn", "ours");
    Loopback aws = Loopback.http(this::answer);
    EmulatedStack stack =
        new EmulatedStack(
            Map.of(
                "AWS_ENDPOINT_URL", "http://" + aws.host(),
                "AWS_REGION", "eu-central-1",
                "AWS_ACCESS_KEY_ID", "emulator",
                "AWS_SECRET_ACCESS_KEY", "emulator",
                "CARDSEAL_OBJECTS_BUCKET", "objects"));
    try (PackagedFunction function =
        new PackagedFunction(
            PackagedFunction.unpack(scratch),
            new Template(stack.environment()),
            "TrustStore",
            stack)) {
      function.invoke(Json.object());
      function.invoke(Json.object());
      newest = "second";
      configuration.put("domainNameStatus", "UPDATING");
      function.invoke(Json.object());
      assertThat(changes).hasSize(1);
      configuration.put("domainNameStatus", "AVAILABLE");
      function.invoke(Json.object());
      newest = "faulty";
      assertThatThrownBy(() -> function.invoke(Json.object()))
          .hasMessageContaining("API Gateway has warnings");
    } finally {
      aws.close();
    }

    assertThat(changes)
        .map(change -> change.findValue("truststoreVersion").asText())
        .containsExactly("first", "second", "faulty");
    assertThat(changes.get(1).findValue("truststoreUri").asText())
        .isEqualTo("s3://objects/gateway/truststore.pem");
    assertThat(changes.get(1).at("/domainNameConfigurations/0"))
        .isEqualTo(Json.object().put("certificateArn", "ours"));
    assertThat(requests)
        .containsExactlyInAnyOrder(
            "s3 HEAD /objects/gateway/truststore.pem",
            "apigateway GET /v2/domainnames/GatewayName",
            "apigateway PATCH /v2/domainnames/GatewayName");
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      String method = exchange.getRequestMethod();
      String signedFor = exchange.getRequestHeaders().getFirst("Authorization").split("/", -1)[3];
      requests.add(signedFor + " " + method + " " + exchange.getRequestURI());
      if (method.equals("HEAD")) {
        exchange.getResponseHeaders().add("x-amz-version-id", newest);
        exchange.sendResponseHeaders(200, -1);
        return;
      } else if (method.equals("PATCH")) {
        JsonNode change = Json.parse(Bytes.of(exchange.getRequestBody().readAllBytes()));
        changes.add(change);
        domain.set("mutualTlsAuthentication", change.get("mutualTlsAuthentication"));
        if (newest.equals("faulty")) {
          domain.withArray("/mutualTlsAuthentication/truststoreWarnings").add("Specimen warning");
        }
      }
      exchange.sendResponseHeaders(200, 0);
      exchange.getResponseBody().write(Json.text(domain).getBytes(UTF_8));
    }
  }
}
