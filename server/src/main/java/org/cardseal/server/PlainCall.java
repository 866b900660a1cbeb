package org.cardseal.server;

import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.cardseal.platform.http.Problem;
import org.cardseal.platform.http.Response;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Request;

/**
 * A request without TLS at the TLS port, which reaches no handler. Someone who typed the address
 * without "https" is sent on. A program is refused, or it would go on sending its token in the
 * clear.
 */
record PlainCall(Request request, URI publicUrl, Budget budget) implements Call {
  /** Browsers do not remember it, so the port can go back to plain HTTP. */
  private static final int TEMPORARY_REDIRECT = 307;

  @Override
  public int maxBodyBytes() {
    return 0;
  }

  @Override
  public Optional<APIGatewayV2HTTPResponse> refusal() {
    return Optional.of(reply());
  }

  @Override
  public APIGatewayV2HTTPResponse answer(byte[] body) {
    return reply();
  }

  private APIGatewayV2HTTPResponse reply() {
    String path = String.valueOf(request.getHttpURI().getPathQuery());
    boolean browsing =
        List.of("GET", "HEAD").contains(request.getMethod())
            && path.startsWith("/")
            && !request.getHeaders().contains(HttpHeader.AUTHORIZATION);
    Response reply =
        browsing
            ? Response.empty(TEMPORARY_REDIRECT).with("location", publicUrl + path.substring(1))
            : Response.of(Problem.httpsNeeded(publicUrl.toString()));
    return reply.toEvent();
  }
}
