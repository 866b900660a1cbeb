package org.cardseal.issuing.registry;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.cardseal.authority.audit.Action;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Key;
import org.cardseal.trust.TypeId;
import org.jspecify.annotations.Nullable;

/**
 * The old card whose place an order takes.
 *
 * @param reason why the old card is revoked; null for a renewal, which leaves it to run
 * @param field the one that gave the old {@code serial}
 */
record Succession(TypeId type, String serial, @Nullable Reason reason, String field) {
  /** The member by which a request for a card names the one that it renews. */
  static final String RENEWS = "renews";

  /** The same for a replacement, in a check or a preview. */
  static final String REPLACES = "replaces";

  /** {@code field} is one of {@code request}. */
  static Succession read(
      CredentialType type, Fields request, String field, @Nullable Reason reason) {
    Fields named = Fields.of(Json.object().set("serial", request.json().get(field)));
    try {
      return new Succession(type.type(), type.serial(named), reason, field);
    } catch (Refusal fault) {
      throw fault.about(field);
    }
  }

  Key key() {
    return Registry.cardKey(type, serial);
  }

  /**
   * Whether the order's card is yet to be made the successor of {@code old}.
   *
   * @param earlier that card, if it was issued before
   * @throws Refusal if it cannot be
   */
  boolean isOpen(Order order, CardRecord old, Optional<CardRecord> earlier) {
    Filing.Link successor = old.filed().replacedBy();
    // A card that cannot be read is refused later, with all of its faults.
    if (order.reading().either(draft -> draft.serial().equals(serial), refused -> false)) {
      throw order
          .request()
          .invalid(
              "serial", "replacement-needs-new-serial", "the new card needs a serial of its own.");
    } else if (successor != null) {
      if (earlier.filter(successor::leadsTo).isPresent()
          && successor.renewal() == (reason == null)) {
        return false;
      }
      String other = Refusal.quote(successor.serial());
      throw (successor.renewal()
              ? Refusal.conflict("already-renewed", "this card was already renewed, by {}.", other)
              : Refusal.conflict(
                  "already-replaced", "this card was already replaced, by {}.", other))
          .about(field);
    } else if (old.ending().isPresent()) {
      throw Refusal.conflict(
              "entitlement-ended",
              "this card has been revoked with the reason {}, so no card can take its place.",
              Refusal.quote(old.ending().get().label()))
          .about(field);
    } else if (earlier.filter(card -> card.revokedAt() != null).isPresent()) {
      throw order
          .request()
          .about(
              "serial",
              Refusal.conflict(
                  "serial-revoked", "a card with this serial was issued and revoked."));
    } else if (!order.request().isFilled(Person.FAMILY_NAME)
        && order.rules().isPersonal()
        && earlier
            .filter(card -> card.filed().digests().differsFrom(old.filed().digests()))
            .isPresent()) {
      // A request without names is the same as any other holder's with that serial and expiry.
      throw order
          .serialTaken()
          .adding(Coded.of("serial-of-another-holder", "It is another holder's."));
    }
    return true;
  }

  /** One wrong digit in the old serial would end a stranger's card, and a forgotten "A" a right. */
  List<Coded> warnings(Order order, CardRecord old, Digesting digesting) {
    if (!order.rules().isPersonal()) {
      return List.of();
    }
    String quoted = Refusal.quote(old.serial());
    if (digesting.of(order.holder(), "").differsFrom(old.filed().digests())) {
      return List.of(
          Coded.of(
              "old-card-of-another-holder",
              "Card {} was issued with another name or birth date. Make sure that it is this holder's.",
              quoted));
    }
    return digesting.printed(order.rules(), old).keySet().stream()
        .filter(field -> !field.equals("issued") && !order.given().values().containsKey(field))
        .map(
            field ->
                Coded.of("detail-dropped", "card {} had this, and the new card will not.", quoted)
                    .about(field))
        .toList();
  }

  /** Refuses a renewal that would add no time. */
  void requireLonger(Order order, CardRecord old, Supplier<@Nullable LocalDate> newEnd) {
    LocalDate end = reason == null && old.expires() != null ? newEnd.get() : null;
    if (end != null && !end.isAfter(old.expires())) {
      throw order
          .request()
          .invalid(
              "expires",
              "renewal-ends-no-later",
              "a renewal must end after the card that it renews, which runs until {}.",
              requireNonNull(old.expires()));
    }
  }

  /**
   * Whether the new card is to be found by what the old one is. It is not if that may be wrong, or
   * another person's, or if the request gives an empty reference.
   */
  boolean inherits(Order order, CardRecord card, CardRecord old) {
    Fields request = order.request();
    return reason != Reason.ERROR
        && old.reason() != Reason.ERROR
        && !card.filed().digests().differsFrom(old.filed().digests())
        && request.has(Details.REFERENCE) == request.isFilled(Details.REFERENCE);
  }

  /** The link to the other card of the two. */
  Filing.Link to(CardRecord other) {
    return Filing.Link.to(other, reason == null);
  }

  Action action() {
    return reason == null ? Action.CARD_RENEWED : Action.CARD_REPLACED;
  }
}
