package org.cardseal.types.dcc.gateway.server;

import java.time.Instant;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Time;
import org.cardseal.types.dcc.gateway.protocol.BatchContent;
import org.cardseal.types.dcc.gateway.protocol.CertificateType;
import org.cardseal.types.dcc.gateway.protocol.Cms;
import org.cardseal.types.dcc.gateway.protocol.IndexPage;
import org.cardseal.types.dcc.gateway.protocol.Wire;
import org.cardseal.types.dcc.gateway.server.GatewayError.Cause;

/** The rules by which a country adds, reads and deletes revocation batches (Annex I 9.5). */
public final class CountryBatches {
  private final Members members;
  private final BatchStore store;
  private final Time time;

  public CountryBatches(Members members, BatchStore store, Time time) {
    this.members = members;
    this.store = store;
    this.time = time;
  }

  IndexPage after(Instant since) {
    return store.after(since);
  }

  Bytes message(String id) {
    return store.message(batchId(id, Cause.INVALID_PARAMETER));
  }

  /** Returns the batch's identifier. */
  String upload(Member member, Cms message) {
    Bytes json = signedByCaller(member, message);
    BatchContent content = Cause.BATCH_INVALID.unless(() -> BatchContent.read(json));
    if (!content.expires().isAfter(time.now())) {
      throw Cause.BATCH_INVALID.because("expires must be in the future");
    } else if (!content.country().equals(member.country())) {
      throw Cause.BATCH_NOT_YOURS.because("country must be " + member.country());
    }
    return store.add(message, content);
  }

  void delete(Member member, Cms message) {
    Bytes json = signedByCaller(member, message);
    String id = Cause.BATCH_INVALID.unless(() -> Json.parse(json)).path("batchId").asText();
    store.delete(batchId(id, Cause.BATCH_INVALID), member.country());
  }

  private Bytes signedByCaller(Member member, Cms message) {
    Bytes content =
        message
            .verifiedContent()
            .orElseThrow(() -> Cause.BATCH_SIGNATURE.because("sign with SHA-256 or longer"));
    if (!members.holds(member, CertificateType.UPLOAD, message.signer())) {
      throw Cause.BATCH_NOT_YOURS.because(
          "the signer is not an upload certificate of " + member.country());
    }
    return content;
  }

  private static String batchId(String text, Cause otherwise) {
    if (!Wire.isBatchId(text)) {
      throw otherwise.because("batchId must be a UUID in lower case");
    }
    return text;
  }
}
