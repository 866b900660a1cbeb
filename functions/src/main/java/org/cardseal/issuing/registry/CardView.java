package org.cardseal.issuing.registry;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.input.Coded;
import org.cardseal.trust.TypeId;
import org.jspecify.annotations.Nullable;

/**
 * A card as the API shows it, which is never with its revocation identifier.
 *
 * @param status active or revoked
 * @param ended see {@link Filing}
 * @param renewal true if it is the renewal of {@code replaces}
 * @param renewed true if {@code replacedBy} is its renewal
 * @param state only where a card is looked up, as are {@code reprint} and the holder's details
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
    @Nullable Reason ended,
    @Nullable String replaces,
    @Nullable Boolean renewal,
    @Nullable String replacedBy,
    @Nullable Boolean renewed,
    @Nullable Instant erasedAt,
    @Nullable CardState state,
    @Nullable String reprint,
    @Nullable String familyName,
    @Nullable String givenName,
    @Nullable String dateOfBirth,
    @Nullable String reference,
    @Nullable Bytes code,
    @Nullable List<String> warnings,
    @Nullable List<Coded> codedWarnings) {

  static CardView of(CardRecord card) {
    return of(card, null, null, Map.of(), null, null);
  }

  static CardView issued(CardRecord card, Bytes code, List<Coded> warnings) {
    return of(card, null, null, Map.of(), code, warnings);
  }

  /** {@code holder} has the names, the birth date and the reference, by their usual fields. */
  static CardView found(
      CardRecord card, CardState state, String reprint, Map<String, String> holder) {
    return of(card, state, reprint, holder, null, null);
  }

  private static CardView of(
      CardRecord card,
      @Nullable CardState state,
      @Nullable String reprint,
      Map<String, String> holder,
      @Nullable Bytes code,
      @Nullable List<Coded> warnings) {
    Filing.Link before = card.filed().replaces();
    Filing.Link after = card.filed().replacedBy();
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
        card.filed().ended(),
        before == null ? null : before.serial(),
        (before != null && before.renewal()) ? true : null,
        after == null ? null : after.serial(),
        (after != null && after.renewal()) ? true : null,
        card.filed().erasedAt(),
        state,
        reprint,
        holder.get(Person.FAMILY_NAME),
        holder.get(Person.GIVEN_NAME),
        holder.get(Person.BIRTH),
        holder.get(Details.REFERENCE),
        code,
        warnings == null ? null : Coded.details(warnings),
        warnings);
  }

  /** Leaves out the names, and the code, which may hold them. */
  @Override
  public String toString() {
    return "CardView[" + id + "]";
  }
}
