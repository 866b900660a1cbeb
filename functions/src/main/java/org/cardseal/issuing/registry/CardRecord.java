package org.cardseal.issuing.registry;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.LocalDate;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.json.Json;
import org.cardseal.publishing.batch.RevocationQueue;
import org.jspecify.annotations.Nullable;

/**
 * What the registry keeps of a credential. It holds no name.
 *
 * @param revocation what to queue if it is revoked, with the signer's thumbprint
 * @param digest a keyed digest of the request, to tell a retry from a different card
 */
public record CardRecord(
    String id,
    String type,
    String serial,
    @Nullable LocalDate expires,
    Instant issuedAt,
    RevocationQueue.Pending revocation,
    Bytes digest,
    @Nullable Instant revokedAt,
    @Nullable String reason) {

  /** Its form in the API, which never has the revocation identifier. */
  public ObjectNode toJson() {
    ObjectNode json = Json.object().put("id", id).put("type", type).put("serial", serial);
    json.put("expires", expires == null ? null : expires.toString());
    json.put("status", revokedAt == null ? "active" : "revoked");
    json.put("issuedAt", issuedAt.toString()).put("signer", revocation.signer().hex());
    return revokedAt == null
        ? json
        : json.put("revokedAt", revokedAt.toString()).put("reason", reason);
  }

  CardRecord revoked(Instant at, String why) {
    return new CardRecord(id, type, serial, expires, issuedAt, revocation, digest, at, why);
  }
}
