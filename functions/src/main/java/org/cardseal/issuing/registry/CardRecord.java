package org.cardseal.issuing.registry;

import java.time.Instant;
import java.time.LocalDate;
import org.cardseal.bytes.Bytes;
import org.cardseal.publishing.batch.RevocationQueue;
import org.cardseal.trust.TypeId;
import org.jspecify.annotations.Nullable;

/**
 * What the registry keeps of a credential. It holds no name.
 *
 * @param revocation what to queue if it is revoked, with the signer's thumbprint
 * @param digest a keyed digest of the request, to tell a retry from a different card
 */
public record CardRecord(
    String id,
    TypeId type,
    String serial,
    @Nullable LocalDate expires,
    Instant issuedAt,
    RevocationQueue.Pending revocation,
    Bytes digest,
    @Nullable Instant revokedAt,
    @Nullable Reason reason) {

  CardRecord revoked(Instant at, Reason why) {
    return new CardRecord(id, type, serial, expires, issuedAt, revocation, digest, at, why);
  }
}
