package org.cardseal.types.dcc.gateway.server;

import java.time.Instant;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.http.Response;
import org.cardseal.types.dcc.gateway.protocol.Cms;
import org.cardseal.types.dcc.gateway.protocol.IndexPage;
import org.cardseal.types.dcc.gateway.protocol.Wire;
import org.cardseal.types.dcc.gateway.server.GatewayError.Cause;

/** {@code /revocation-list} (Annex I 9.5). */
final class RevocationRoutes {
  private final CountryBatches batches;

  RevocationRoutes(CountryBatches batches) {
    this.batches = batches;
  }

  Response index(Call call) {
    call.require(GatewayRole.READER);
    Instant since =
        call.modifiedSince()
            .orElseThrow(
                () ->
                    Cause.INVALID_PARAMETER.because(
                        "send If-Modified-Since, at first " + IndexPage.BEGINNING));
    IndexPage page = batches.after(since);
    return page.batches().isEmpty() ? Response.empty(204) : Response.json(200, page);
  }

  Response download(Call call) {
    call.require(GatewayRole.READER);
    String id = call.request().parameter("batchId");
    boolean asText = call.request().header("accept").orElse("").contains(Wire.CMS_TEXT);
    Bytes text = Bytes.utf8(Wire.base64(batches.message(id)));
    return tagged(Response.of(200, asText ? Wire.CMS_TEXT : Wire.CMS, text), id);
  }

  Response upload(Call call) {
    call.require(GatewayRole.UPLOADER);
    Cms message = call.message(Wire.CMS, Wire.CMS_TEXT);
    return tagged(Response.empty(201), batches.upload(call.member(), message));
  }

  Response delete(Call call) {
    call.require(GatewayRole.DELETER);
    batches.delete(call.member(), call.message(Wire.CMS, Wire.CMS_TEXT));
    return Response.empty(204);
  }

  /** Without HTTP's quotes: the EU's client library takes the header as the identifier. */
  private static Response tagged(Response response, String id) {
    return response.with("etag", id);
  }
}
