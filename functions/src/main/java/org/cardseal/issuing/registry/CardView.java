package org.cardseal.issuing.registry;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.time.LocalDate;
import org.cardseal.bytes.Bytes;
import org.cardseal.trust.TypeId;
import org.jspecify.annotations.Nullable;

/**
 * A card as the API shows it, which is never with its revocation identifier.
 *
 * @param status active or revoked
 * @param code only in the reply to issuing it
 */
public record CardView(
    String id,
    TypeId type,
    String serial,
    @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable LocalDate expires,
    String status,
    Instant issuedAt,
    String signer,
    @Nullable Instant revokedAt,
    @Nullable Reason reason,
    @Nullable Bytes code) {
  static CardView of(CardRecord card) {
    return of(card, null);
  }

  static CardView of(CardRecord card, @Nullable Bytes code) {
    return new CardView(
        card.id(),
        card.type(),
        card.serial(),
        card.expires(),
        card.revokedAt() == null ? "active" : "revoked",
        card.issuedAt(),
        card.revocation().signer().hex(),
        card.revokedAt(),
        card.reason(),
        code);
  }

  /** Leaves out the code, which may hold a name. */
  @Override
  public String toString() {
    return "CardView[" + id + "]";
  }
}
