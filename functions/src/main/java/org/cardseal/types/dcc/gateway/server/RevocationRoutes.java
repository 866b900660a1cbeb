package org.cardseal.types.dcc.gateway.server;

import java.time.Instant;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Backend;
import org.cardseal.types.dcc.gateway.protocol.BatchContent;
import org.cardseal.types.dcc.gateway.protocol.CertificateType;
import org.cardseal.types.dcc.gateway.protocol.Cms;
import org.cardseal.types.dcc.gateway.protocol.IndexPage;
import org.cardseal.types.dcc.gateway.protocol.Wire;
import org.cardseal.types.dcc.gateway.server.GatewayError.Cause;

/** {@code /revocation-list} (Annex I 9.5). */
final class RevocationRoutes {
  private final Backend backend;
  private final Members members;
  private final BatchStore store;
  private final DatedIndex index;

  RevocationRoutes(Backend backend, Members members) {
    this.backend = backend;
    this.members = members;
    this.store = new BatchStore(backend);
    this.index = new DatedIndex(backend);
  }

  Response index(Call call) {
    call.require(GatewayRole.READER);
    Instant since =
        call.modifiedSince()
            .orElseThrow(
                () ->
                    Cause.INVALID_PARAMETER.because(
                        "send If-Modified-Since, at first " + IndexPage.BEGINNING));
    IndexPage page = index.after(since);
    return page.batches().isEmpty() ? Response.empty(204) : Response.json(200, page);
  }

  Response download(Call call) {
    call.require(GatewayRole.READER);
    String id = batchId(call.request().parameter("batchId"), Cause.INVALID_PARAMETER);
    boolean asText = call.request().header("accept").orElse("").contains(Wire.CMS_TEXT);
    Bytes text = Bytes.utf8(Wire.base64(store.message(id)));
    return tagged(Response.of(200, asText ? Wire.CMS_TEXT : Wire.CMS, text), id);
  }

  Response upload(Call call) {
    call.require(GatewayRole.UPLOADER);
    Cms message = call.message(Wire.CMS, Wire.CMS_TEXT);
    Bytes json = signedByCaller(call, message);
    BatchContent content = Cause.BATCH_INVALID.unless(() -> BatchContent.read(json));
    if (!content.expires().isAfter(backend.now())) {
      throw Cause.BATCH_INVALID.because("expires must be in the future");
    } else if (!content.country().equals(call.country())) {
      throw Cause.BATCH_NOT_YOURS.because("country must be " + call.country());
    }
    return tagged(Response.empty(201), store.add(message, content));
  }

  Response delete(Call call) {
    call.require(GatewayRole.DELETER);
    Bytes json = signedByCaller(call, call.message(Wire.CMS, Wire.CMS_TEXT));
    String id = Cause.BATCH_INVALID.unless(() -> Json.parse(json)).path("batchId").asText();
    store.delete(batchId(id, Cause.BATCH_INVALID), call.country());
    return Response.empty(204);
  }

  private Bytes signedByCaller(Call call, Cms message) {
    Bytes content =
        message
            .verifiedContent()
            .orElseThrow(() -> Cause.BATCH_SIGNATURE.because("sign with SHA-256 or longer"));
    if (!members.holds(call.member(), CertificateType.UPLOAD, message.signer())) {
      throw Cause.BATCH_NOT_YOURS.because(
          "the signer is not an upload certificate of " + call.country());
    }
    return content;
  }

  private static String batchId(String text, Cause otherwise) {
    if (!Wire.isBatchId(text)) {
      throw otherwise.because("batchId must be a UUID in lower case");
    }
    return text;
  }

  /** Without HTTP's quotes: the EU's client library takes the header as the identifier. */
  private static Response tagged(Response response, String id) {
    return response.with("etag", id);
  }
}
