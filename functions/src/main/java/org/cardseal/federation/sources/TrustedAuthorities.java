package org.cardseal.federation.sources;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.cardseal.publishing.index.PartFiles;
import org.cardseal.publishing.index.ScopeIds;
import org.cardseal.publishing.list.IndexFile;
import org.cardseal.trust.Issuer;
import org.cardseal.trust.Listing;
import org.cardseal.trust.Signer;
import org.cardseal.trust.TrustIndex;
import org.cardseal.trust.TrustList;

/** Reads from our published index by which route each other authority is trusted. */
public final class TrustedAuthorities {
  private final ObjectStore site;
  private final Records records;
  private final Sources sources;
  private final Time time;
  private final PartFiles files;

  public TrustedAuthorities(ObjectStore site, Records records, Sources sources, Time time) {
    this.site = site;
    this.records = records;
    this.sources = sources;
    this.time = time;
    this.files = new PartFiles(site, TrustList.SEGMENTS_PATH);
  }

  /**
   * In the order of their identifiers. There are none while the index or a part of it is missing.
   */
  public List<RouteView> all() {
    List<Listing> listings = listings();
    Map<Bytes, String> names = new HashMap<>();
    listings.forEach(listing -> names.put(listing.id(), issuer(listing).name()));
    if (listings.stream().anyMatch(listing -> !listing.route().isEmpty())) {
      sources
          .all("")
          .map(source -> source.terms().authority())
          .forEach(authority -> names.put(ScopeIds.of(authority), authority.name()));
    }
    long now = time.now().getEpochSecond();
    return listings.stream()
        .map(listing -> view(listing, names, now))
        .sorted(Comparator.comparing(RouteView::id))
        .toList();
  }

  /** How many routes start with a source. It goes by identifier, as two may have one name. */
  long countThrough(String sourceId) {
    Bytes hop = ScopeIds.of(sources.named(sourceId).terms().authority());
    return listings().stream().filter(listing -> listing.route().indexOf(hop) == 0).count();
  }

  private List<Listing> listings() {
    List<Bytes> parts = IndexFile.current(site, records).map(TrustIndex::others).orElse(List.of());
    files.keepOnly(parts);
    return files.listings(parts).orElse(Map.of()).values().stream()
        .filter(listing -> !listing.signers().isEmpty())
        .toList();
  }

  private static RouteView view(Listing listing, Map<Bytes, String> names, long now) {
    List<Coded> via =
        listing.route().stream()
            .map(
                hop ->
                    names.containsKey(hop)
                        ? Coded.of("named-publisher", "{}", names.get(hop))
                        : Coded.of("unnamed-publisher", "publisher {}", hop.hex()))
            .toList();
    return new RouteView(
        listing.id().hex(),
        issuer(listing).name(),
        issuer(listing).country(),
        listing.signers().stream()
            .flatMap(signer -> signer.permissions().names().stream())
            .distinct()
            .toList(),
        Coded.details(via),
        via,
        now <= listing.freshUntil());
  }

  /** That of its newest seal, which has its present name. */
  private static Issuer issuer(Listing listing) {
    return Collections.max(listing.signers(), Comparator.comparingLong(Signer::notBefore)).issuer();
  }
}
