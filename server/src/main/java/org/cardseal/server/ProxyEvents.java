package org.cardseal.server;

import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent.RequestContext;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.server.Request;

/** Turns a request into the event that API Gateway would send. */
final class ProxyEvents {
  private ProxyEvents() {}

  static APIGatewayV2HTTPEvent of(Request request, String method, String path, byte[] body) {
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
