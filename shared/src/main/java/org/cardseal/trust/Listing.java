package org.cardseal.trust;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.cbor.Cbor;
import org.cardseal.revocation.ShortLayer;

/**
 * All that an index says of one scope: one authority's signers and revocations for one family of
 * credentials.
 *
 * @param id the same in every publisher's index
 * @param asOf as in {@link Scope}; no later than the index's own time counts, here and in {@code
 *     freshUntil}
 * @param route the publishers through which it came, the nearest first. It is empty for the
 *     publisher's own scopes, and for those that it imported itself.
 * @param certificates those of the signers, which only a publisher's own scopes have
 * @param layers oldest first
 * @param stamp lets the publisher tell, without reading them, whether the entries have changed
 * @param contact its authority's, or {@link IssuerContact#NONE}
 */
public record Listing(
    Bytes id,
    long asOf,
    long freshUntil,
    List<Signer> signers,
    List<Bytes> route,
    List<Bytes> certificates,
    List<ShortLayer> layers,
    Bytes stamp,
    IssuerContact contact) {

  private static final int LEAST_ID_BYTES = 8;
  private static final int MOST_ID_BYTES = 16;

  public Listing {
    signers = List.copyOf(signers);
    route = List.copyOf(route);
    certificates = List.copyOf(certificates);
    layers = List.copyOf(layers);
  }

  /** What a scope is before its first record. */
  public static Listing empty(Bytes id) {
    return new Listing(
        id, 0, 0, List.of(), List.of(), List.of(), List.of(), Bytes.EMPTY, IssuerContact.NONE);
  }

  static Bytes idFrom(Cbor item) {
    Bytes id = item.asBytes("a scope's identifier");
    if (id.length() < LEAST_ID_BYTES || id.length() > MOST_ID_BYTES) {
      throw new MalformedException(
          "a scope's identifier must have " + LEAST_ID_BYTES + " to " + MOST_ID_BYTES + " bytes");
    }
    return id;
  }

  /** The scope that the signers of the listing {@code id} name. */
  public static ScopeId scopeOf(Bytes id) {
    return new ScopeId(id.hex());
  }

  /** What these parts, oldest first, leave listed, by identifier. */
  public static Map<Bytes, Listing> fold(List<Part> parts) {
    Map<Bytes, Listing> listings = new LinkedHashMap<>();
    for (Part part : parts) {
      for (Part.Change change : part.changes()) {
        if (change instanceof Update update) {
          Listing before = listings.get(update.id());
          listings.put(update.id(), update.applyTo(before == null ? empty(update.id()) : before));
        } else {
          listings.remove(change.id());
        }
      }
    }
    return listings;
  }

  public Listing withFreshness(long from, long until) {
    return new Listing(id, from, until, signers, route, certificates, layers, stamp, contact);
  }

  public Listing withSigners(List<Signer> others, List<Bytes> theirRoute) {
    return new Listing(
        id, asOf, freshUntil, others, theirRoute, certificates, layers, stamp, contact);
  }

  public Listing withEntries(List<ShortLayer> others, Bytes theirStamp) {
    return new Listing(
        id, asOf, freshUntil, signers, route, certificates, others, theirStamp, contact);
  }
}
