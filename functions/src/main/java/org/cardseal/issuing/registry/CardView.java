package org.cardseal.issuing.registry;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.cardseal.bytes.Bytes;
import org.cardseal.trust.TypeId;
import org.jspecify.annotations.Nullable;

/**
 * A card as the API shows it, which is never with its revocation identifier.
 *
 * @param status active or revoked
 * @param code only in the reply to issuing it, as are {@code warnings}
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
    @Nullable Bytes code,
    @Nullable List<String> warnings) {
  static CardView of(CardRecord card) {
    return of(card, null, null);
  }

  static CardView of(CardRecord card, @Nullable Bytes code, @Nullable List<String> warnings) {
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
        code,
        warnings);
  }

  /** Leaves out the code, which may hold a name. */
  @Override
  public String toString() {
    return "CardView[" + id + "]";
  }
}
