package org.cardseal.lambda;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestStreamHandler;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent.RequestContext;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.http.ApiHandler;
import org.cardseal.platform.json.Json;
import org.jspecify.annotations.Nullable;

/**
 * Gives a handler API Gateway's events, of payload version 2.0. Lambda's own binding would load a
 * second JSON library, and that after the snapshot.
 */
final class ApiEvents implements RequestStreamHandler {
  private final ApiHandler handler;

  ApiEvents(ApiHandler handler) {
    this.handler = handler;
  }

  @Override
  public void handleRequest(InputStream in, OutputStream out, @Nullable Context context)
      throws IOException {
    APIGatewayV2HTTPResponse response =
        handler.handleRequest(event(Json.parse(Bytes.of(in.readAllBytes()))), context);
    ObjectNode reply = Json.object().put("statusCode", response.getStatusCode());
    response.getHeaders().forEach(reply.putObject("headers")::put);
    reply.put("body", response.getBody()).put("isBase64Encoded", response.getIsBase64Encoded());
    out.write(Json.text(reply).getBytes(UTF_8));
  }

  private static APIGatewayV2HTTPEvent event(JsonNode json) {
    Map<String, String> headers = new HashMap<>();
    json.path("headers").forEachEntry((name, value) -> headers.put(name, value.asText()));
    String path = json.path("rawPath").asText();
    String method = json.at("/requestContext/http/method").asText();
    return APIGatewayV2HTTPEvent.builder()
        .withVersion("2.0")
        .withRawPath(path)
        .withRawQueryString(json.path("rawQueryString").asText(""))
        .withHeaders(headers)
        .withRequestContext(
            RequestContext.builder()
                .withHttp(RequestContext.Http.builder().withMethod(method).withPath(path).build())
                .withDomainName(json.at("/requestContext/domainName").asText())
                .build())
        .withBody(json.path("body").asText(""))
        .withIsBase64Encoded(json.path("isBase64Encoded").asBoolean())
        .build();
  }
}
