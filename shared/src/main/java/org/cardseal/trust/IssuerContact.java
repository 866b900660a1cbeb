package org.cardseal.trust;

import org.cardseal.cbor.Cbor;

/**
 * How the public can reach the authority behind a seal. Both are texts as that authority wrote
 * them, so escape them before you make a link of either.
 */
public record IssuerContact(String email, String telephone) {
  /** What a scope has if its authority has given none. A verdict never holds it. */
  public static final IssuerContact NONE = new IssuerContact("", "");

  boolean isNone() {
    return email.isEmpty() && telephone.isEmpty();
  }

  Cbor toCbor() {
    return isNone() ? Cbor.array() : Cbor.array(Cbor.of(email), Cbor.of(telephone));
  }

  /** Anything but two texts is none, as no card's verdict may depend on a contact. */
  static IssuerContact fromCbor(Cbor item) {
    return item instanceof Cbor.Array array
            && array.items().size() >= 2
            && array.items().get(0) instanceof Cbor.Text email
            && array.items().get(1) instanceof Cbor.Text telephone
        ? new IssuerContact(email.value(), telephone.value())
        : NONE;
  }
}
