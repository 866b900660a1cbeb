package org.cardseal.issuing.registry;

import java.time.Instant;
import java.time.LocalDate;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.publishing.batch.RevocationQueue;
import org.cardseal.trust.TypeId;
import org.jspecify.annotations.Nullable;

/**
 * What the registry keeps of a credential. It holds no name.
 *
 * @param revocation what to queue if it is revoked, with the signer's thumbprint
 * @param digest a keyed digest of the request, to tell a retry from a different card; empty if the
 *     card was entered from its code
 * @param reason null too if the revocation was taken back from a published copy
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

  CardRecord revoked(Instant at, @Nullable Reason why) {
    return new CardRecord(id, type, serial, expires, issuedAt, revocation, digest, at, why);
  }

  CardRecord withSerial(String other) {
    return new CardRecord(
        id, type, other, expires, issuedAt, revocation, digest, revokedAt, reason);
  }

  /**
   * The identifier of a card that is known only by its entry. It gives that entry away to no one.
   */
  static String idFor(Bytes entry) {
    return JvmCrypto.digest(Bytes.utf8("card").concat(entry)).slice(0, 16).hex();
  }
}
