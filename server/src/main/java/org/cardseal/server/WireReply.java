package org.cardseal.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.io.content.ByteBufferContentSource;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** A handler's reply, decoded into what goes to the client. */
final class WireReply {
  /** For each write, the JDK copies all that is offered into native memory, which it then keeps. */
  private static final int SLICE_BYTES = 128 << 10;

  private final int status;
  private final HttpFields headers;
  private final byte[] content;

  private WireReply(int status, HttpFields headers, byte[] content) {
    this.status = status;
    this.headers = headers;
    this.content = content;
  }

  static WireReply of(APIGatewayV2HTTPResponse reply) {
    HttpFields.Mutable headers = HttpFields.build();
    reply.getHeaders().forEach(headers::put);
    return new WireReply(
        reply.getStatusCode(),
        headers,
        reply.getIsBase64Encoded()
            ? Base64.getDecoder().decode(reply.getBody())
            : reply.getBody().getBytes(UTF_8));
  }

  WireReply compressedFor(Request request) throws IOException {
    HttpFields.Mutable changed = HttpFields.build(headers);
    byte[] sent = Compression.apply(request.getHeaders(), changed, content);
    return new WireReply(status, changed, sent);
  }

  WireReply withContent(byte[] other) {
    return new WireReply(status, headers, other);
  }

  void write(Response response, Callback callback) {
    response.setStatus(status);
    headers.forEach(response.getHeaders()::put);
    if (content.length <= SLICE_BYTES) {
      response.write(true, ByteBuffer.wrap(content), callback);
      return;
    }
    List<ByteBuffer> slices = new ArrayList<>();
    for (int from = 0; from < content.length; from += SLICE_BYTES) {
      slices.add(ByteBuffer.wrap(content, from, Math.min(SLICE_BYTES, content.length - from)));
    }
    response.getHeaders().put(HttpHeader.CONTENT_LENGTH, content.length);
    Content.copy(new ByteBufferContentSource(slices), response, callback);
  }

  byte[] content() {
    return content;
  }
}
