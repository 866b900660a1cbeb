package org.cardseal.trust;

import java.util.List;
import org.cardseal.bytes.Bytes;
import org.cardseal.cbor.Cbor;
import org.cardseal.cbor.CborMap;

/**
 * One authority's revocations for one family of credentials. They count only against the signers
 * that name this scope, so no authority can revoke another's card.
 *
 * @param asOf when the authority last confirmed that they are complete
 * @param freshUntil the last second at which a credential that they do not list counts as not
 *     revoked
 * @param segments the SHA-256 of each segment, oldest first; the newest that names an entry decides
 */
public record Scope(ScopeId id, long asOf, long freshUntil, List<Bytes> segments) {
  public Scope {
    segments = List.copyOf(segments);
  }

  Cbor toCbor() {
    return CborMap.EMPTY
        .with("id", Cbor.of(id.name()))
        .with("asOf", Cbor.of(asOf))
        .with("freshUntil", Cbor.of(freshUntil))
        .with("segments", Cbor.array(segments, Cbor::of));
  }

  static Scope fromCbor(Cbor item) {
    CborMap map = item.asMap("a scope");
    return new Scope(
        new ScopeId(map.text("id")),
        map.integer("asOf"),
        map.integer("freshUntil"),
        map.list("segments", hash -> hash.asBytes("a segment's hash", 32)));
  }
}
