package org.cardseal.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent.RequestContext;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.cardseal.platform.http.ApiHandler;
import org.cardseal.platform.http.Route;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** Turns each request into the event that API Gateway would send, for the real Lambda handler. */
final class LambdaBridge extends Handler.Abstract {
  /** An oversized body is read this far, so that its sender is still listening for the refusal. */
  private static final long MAX_DISCARDED_BYTES = 64L << 20;

  private final List<ApiHandler> handlers;

  LambdaBridge(List<ApiHandler> handlers) {
    this.handlers = List.copyOf(handlers);
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) throws IOException {
    // Jetty drops the body of a reply to HEAD.
    String method = request.getMethod().equals("HEAD") ? "GET" : request.getMethod();
    String path = request.getHttpURI().getPath();
    ApiHandler handler = choose(method, path);
    int limit = handler.routes().stream().mapToInt(Route::maxBodyBytes).max().orElse(0);
    APIGatewayV2HTTPEvent event = event(request, method, path, body(request, limit));
    send(handler.handleRequest(event, null), request, response, callback);
    return true;
  }

  static void send(
      APIGatewayV2HTTPResponse reply, Request request, Response response, Callback callback)
      throws IOException {
    response.setStatus(reply.getStatusCode());
    reply.getHeaders().forEach(response.getHeaders()::put);
    byte[] content =
        reply.getIsBase64Encoded()
            ? Base64.getDecoder().decode(reply.getBody())
            : reply.getBody().getBytes(UTF_8);
    byte[] sent = Compression.apply(request.getHeaders(), response.getHeaders(), content);
    response.write(true, ByteBuffer.wrap(sent), callback);
  }

  /** The handler of this route; else one that can say 405; else the last, which takes the rest. */
  private ApiHandler choose(String method, String path) {
    ApiHandler chosen = handlers.get(handlers.size() - 1);
    for (ApiHandler handler : handlers.subList(0, handlers.size() - 1)) {
      Set<String> methods = handler.methodsAt(path);
      if (methods.contains(method)) {
        return handler;
      } else if (!methods.isEmpty()) {
        chosen = handler;
      }
    }
    return chosen;
  }

  /** Keeps one byte more than the handler could accept, and leaves the refusal to it. */
  static byte[] body(Request request, int limit) throws IOException {
    try (InputStream in = Request.asInputStream(request)) {
      byte[] body = in.readNBytes(limit + 1);
      if (body.length > limit) {
        in.skip(MAX_DISCARDED_BYTES);
      }
      return body;
    }
  }

  static APIGatewayV2HTTPEvent event(Request request, String method, String path, byte[] body) {
    Map<String, String> headers = new HashMap<>();
    for (HttpField field : request.getHeaders()) {
      headers.merge(
          field.getLowerCaseName(), field.getValue(), (first, next) -> first + "," + next);
    }
    RequestContext.Http http =
        RequestContext.Http.builder().withMethod(method).withPath(path).build();
    return APIGatewayV2HTTPEvent.builder()
        .withVersion("2.0")
        .withRawPath(path)
        .withRawQueryString(Objects.toString(request.getHttpURI().getQuery(), ""))
        .withHeaders(headers)
        .withRequestContext(
            RequestContext.builder()
                .withHttp(http)
                .withDomainName(request.getHttpURI().getAuthority())
                .build())
        .withBody(Base64.getEncoder().encodeToString(body))
        .withIsBase64Encoded(true)
        .build();
  }
}
