package org.cardseal.issuing.registry;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cardseal.bytes.Bytes;
import org.cardseal.documents.pdf.PrintData;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Outcome;
import org.cardseal.platform.ports.Item;

/**
 * What issuing would do about an order that it does not refuse.
 *
 * @param earlier the card that the same request made before
 * @param predecessor the old card, unless the two are linked already
 */
record Plan(
    Order order,
    Optional<StoredCard> earlier,
    Optional<StoredCard> predecessor,
    Code code,
    List<Coded> warnings) {
  /** Where the card's code comes from. */
  sealed interface Code {}

  /** It is to be sealed, for the first time or again, while {@code activeSeal} is unchanged. */
  record ToSeal(Draft.SealingContext context, Item activeSeal, Details details) implements Code {}

  /** It is still kept, or else cannot be had. */
  record Kept(Outcome<Reprints.Reprint> reprint, CardState state) implements Code {}

  Plan adding(List<Coded> more) {
    return new Plan(
        order,
        earlier,
        predecessor,
        code,
        Stream.concat(warnings.stream(), more.stream()).toList());
  }

  /** Whether carrying it out changes the records. */
  boolean writes() {
    return code instanceof ToSeal || predecessor.isPresent();
  }

  /** The earlier card, which says so if it must not be handed out. */
  Optional<CardView> view() {
    return earlier
        .map(StoredCard::card)
        .map(
            card ->
                (code instanceof Kept kept && isBarred())
                    ? CardView.found(card, kept.state(), "none", Map.of())
                    : CardView.of(card));
  }

  boolean isBarred() {
    return code instanceof Kept kept && kept.state().bar().isPresent();
  }

  boolean sealsAgain() {
    return earlier.isPresent() && code instanceof ToSeal;
  }

  /** What the card would be printed from, with filler for a signature that is yet to be made. */
  Outcome<PrintData> rehearse() {
    Optional<Instant> issuedAt = earlier.map(stored -> stored.card().issuedAt());
    if (code instanceof ToSeal toSeal) {
      Instant at = issuedAt.orElse(toSeal.context().now());
      return Outcome.of(() -> order.rehearse(toSeal.context(), toSeal.details(), at));
    }
    return ((Kept) code).reprint().then(kept -> kept.data(issuedAt.orElseThrow(), Bytes.EMPTY));
  }
}
