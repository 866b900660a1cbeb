package org.cardseal.lambda;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestStreamHandler;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.json.Json;
import org.cardseal.types.dcc.gateway.server.GatewayRoutes;
import org.jspecify.annotations.Nullable;

/**
 * The DCC gateway, behind mutual TLS. It reads the event as JSON because the library's event class
 * leaves out the client's certificate, which is the only identity that it believes.
 */
public final class GatewayHandler implements RequestStreamHandler {
  /** Where API Gateway puts the certificate in an event of format 2.0. */
  public static final String CLIENT_CERTIFICATE = "/requestContext/authentication/clientCert";

  public static final String PEM = "clientCertPem";

  private final GatewayRoutes gateway;

  public GatewayHandler(Services services) {
    gateway = services.dcc().gatewayRoutes();
  }

  @Override
  public void handleRequest(InputStream in, OutputStream out, @Nullable Context context)
      throws IOException {
    JsonNode event = Json.parse(Bytes.of(in.readAllBytes()));
    String client = event.at(CLIENT_CERTIFICATE).path(PEM).asText("");
    Object reply = gateway.serve(Json.bind(event, APIGatewayV2HTTPEvent.class), client);
    out.write(Json.text(reply).getBytes(UTF_8));
  }
}
