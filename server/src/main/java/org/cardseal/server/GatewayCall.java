package org.cardseal.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.security.cert.CertificateEncodingException;
import java.util.List;
import java.util.Optional;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.Pem;
import org.cardseal.lambda.GatewayHandler;
import org.cardseal.platform.json.Json;
import org.cardseal.types.dcc.gateway.protocol.BatchContent;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.Request;

/** Sends the gateway's handler the JSON that API Gateway would, with the client's certificate. */
record GatewayCall(GatewayHandler handler, Request request, Budget budget) implements Call {
  /** Every enrolled country may read this, and it does no work but to check the caller. */
  private static final String EMPTY_LIST = "/trustList/issuers";

  @Override
  public int maxBodyBytes() {
    return BatchContent.MAX_MESSAGE_BYTES;
  }

  @Override
  public Optional<APIGatewayV2HTTPResponse> refusal() throws IOException {
    return Optional.of(invoke("GET", EMPTY_LIST, new byte[0]))
        .filter(reply -> reply.getStatusCode() != 200);
  }

  @Override
  public APIGatewayV2HTTPResponse answer(byte[] body) throws IOException {
    return invoke(request.getMethod(), request.getHttpURI().getPath(), body);
  }

  private APIGatewayV2HTTPResponse invoke(String method, String path, byte[] body)
      throws IOException {
    ObjectNode event = Json.tree(ProxyEvents.of(request, method, path, body));
    if (request.getAttribute(EndPoint.SslSessionData.ATTRIBUTE)
            instanceof EndPoint.SslSessionData tls
        && tls.peerCertificates() != null) {
      try {
        Bytes client = Bytes.of(tls.peerCertificates()[0].getEncoded());
        event
            .withObject(GatewayHandler.CLIENT_CERTIFICATE)
            .put(GatewayHandler.PEM, Pem.write(List.of(client), Pem.CERTIFICATE));
      } catch (CertificateEncodingException e) {
        throw new IOException("the client's certificate cannot be encoded", e);
      }
    }
    ByteArrayOutputStream reply = new ByteArrayOutputStream();
    handler.handleRequest(new ByteArrayInputStream(Json.text(event).getBytes(UTF_8)), reply, null);
    return Json.bind(Json.parse(Bytes.of(reply.toByteArray())), APIGatewayV2HTTPResponse.class);
  }
}
