package org.cardseal.trust;

import java.util.ArrayList;
import java.util.List;
import org.cardseal.bytes.Bytes;
import org.cardseal.cbor.Cbor;
import org.cardseal.cbor.CborMap;
import org.cardseal.revocation.ShortLayer;
import org.jspecify.annotations.Nullable;

/**
 * A record that sets a scope's freshness, and perhaps more. A member that is null stays as it was,
 * and {@code layer} goes on top of the scope's entries. See {@link Listing} for the members.
 */
public record Update(
    Bytes id,
    long asOf,
    long freshUntil,
    @Nullable List<Signer> signers,
    @Nullable List<Bytes> route,
    @Nullable List<Bytes> certificates,
    @Nullable ShortLayer layer,
    @Nullable Bytes stamp,
    @Nullable IssuerContact contact)
    implements Part.Change {

  Listing applyTo(Listing before) {
    List<ShortLayer> layers = before.layers();
    if (layer != null) {
      layers = new ArrayList<>(layers);
      layers.add(layer);
    }
    return new Listing(
        id,
        asOf,
        freshUntil,
        signers == null ? before.signers() : signers,
        route == null ? before.route() : route,
        certificates == null ? before.certificates() : certificates,
        layers,
        stamp == null ? before.stamp() : stamp,
        contact == null ? before.contact() : contact);
  }

  @Override
  public Cbor toCbor() {
    CborMap details = CborMap.EMPTY;
    details = signers == null ? details : details.with("signers", ShortSigners.toCbor(signers));
    details = route == null ? details : details.with("route", Cbor.array(route, Cbor::of));
    details =
        certificates == null ? details : details.with("x5c", Cbor.array(certificates, Cbor::of));
    details = layer == null ? details : details.with("entries", layer.toCbor());
    details = stamp == null ? details : details.with("stamp", Cbor.of(stamp));
    details = contact == null ? details : details.with("contact", contact.toCbor());
    return details.entries().isEmpty()
        ? Cbor.array(Cbor.of(id), Cbor.of(asOf), Cbor.of(freshUntil))
        : Cbor.array(Cbor.of(id), Cbor.of(asOf), Cbor.of(freshUntil), details);
  }

  static Update fromCbor(Bytes id, List<Cbor> members) {
    CborMap details =
        members.size() > 3 ? members.get(3).asMap("a record's details") : CborMap.EMPTY;
    Cbor signers = details.find("signers");
    Cbor route = details.find("route");
    Cbor certificates = details.find("x5c");
    Cbor entries = details.find("entries");
    Cbor stamp = details.find("stamp");
    Cbor contact = details.find("contact");
    return new Update(
        id,
        members.get(1).asLong("asOf"),
        members.get(2).asLong("freshUntil"),
        signers == null ? null : ShortSigners.fromCbor(signers, Listing.scopeOf(id)),
        route == null ? null : route.asList("route", Listing::idFrom),
        certificates == null
            ? null
            : certificates.asList("x5c", der -> der.asBytes("a certificate")),
        entries == null ? null : ShortLayer.fromCbor(entries),
        stamp == null ? null : stamp.asBytes("stamp"),
        contact == null ? null : IssuerContact.fromCbor(contact));
  }
}
