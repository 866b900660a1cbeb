package org.cardseal.publishing.list;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.publishing.batch.Change;
import org.cardseal.publishing.batch.EntrySet;
import org.cardseal.publishing.batch.ScopeHead;
import org.cardseal.publishing.index.Layers;
import org.cardseal.publishing.index.ScopeIds;
import org.cardseal.revocation.ShortLayer;
import org.cardseal.trust.IssuerContact;
import org.cardseal.trust.Listing;
import org.cardseal.trust.Scope;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.Signer;
import org.cardseal.trust.TrustList;
import org.jspecify.annotations.Nullable;

/** Turns the scopes of a published list, ours and imported ones, into an index's listings. */
final class DirectListings {
  /** Our own scopes are as fresh as the index, and so need no new record each time it is signed. */
  private static final long AS_THE_INDEX = ScopeHead.FOR_EVER.getEpochSecond();

  private final ObjectStore site;
  private final ScopeIds ids;
  private final ListContent content;
  private final Map<ScopeId, Scope> scopes;
  private final Map<ScopeId, Scope> earlierScopes;
  private final Map<ScopeId, List<Listed>> signers;

  DirectListings(
      ObjectStore site,
      ScopeIds ids,
      TrustList list,
      @Nullable TrustList earlier,
      ListContent content) {
    this.site = site;
    this.ids = ids;
    this.content = content;
    scopes = Publication.scopes(list);
    earlierScopes = Publication.scopes(earlier);
    signers =
        Stream.concat(content.signers().stream(), content.withdrawn().stream())
            .collect(Collectors.groupingBy(Listed::scope, LinkedHashMap::new, Collectors.toList()));
  }

  /** {@code before} are the last index's, whose entries are used again where they still hold. */
  List<Listing> own(Map<Bytes, Listing> before) {
    List<Listing> listings = new ArrayList<>();
    for (ScopeId scope : signers.keySet().stream().filter(ids.families()::contains).toList()) {
      List<Bytes> certificates = signersOf(scope).map(one -> one.decided().certificate()).toList();
      listings.add(
          listing(scope, ids.of(content.authority(), scope), certificates, before)
              .withFreshness(AS_THE_INDEX, AS_THE_INDEX));
    }
    return listings;
  }

  List<Listing> imported(Map<Bytes, Listing> before) {
    Set<Bytes> ours = ids.allOf(content.authority());
    Set<ScopeId> families = ids.families();
    List<Listing> listings = new ArrayList<>();
    for (Scope scope : scopes.values()) {
      if (!families.contains(scope.id())) {
        // Another installation under our own number can be imported, and must not share our scope.
        List<Signer> theirs = signersOf(scope.id()).map(Listed::signer).toList();
        Bytes usual = ids.ofImported(scope.id(), theirs);
        Bytes id =
            ours.contains(usual)
                ? ids.ofImported(new ScopeId(scope.id() + " imported"), theirs)
                : usual;
        listings.add(
            listing(scope.id(), id, List.of(), before)
                .withFreshness(scope.asOf(), scope.freshUntil()));
      }
    }
    return listings;
  }

  private Stream<Listed> signersOf(ScopeId scope) {
    return signers.getOrDefault(scope, List.of()).stream();
  }

  private Listing listing(
      ScopeId scope, Bytes id, List<Bytes> certificates, Map<Bytes, Listing> before) {
    ScopeId named = Listing.scopeOf(id);
    List<Signer> listed =
        signersOf(scope).map(one -> one.signer().with(one.signer().permissions(), named)).toList();
    List<Bytes> segments = Publication.segments(scopes, scope);
    Listing had = before.getOrDefault(id, Listing.empty(id));
    Bytes stamp = stamp(segments);
    List<ShortLayer> layers =
        had.stamp().equals(stamp)
            ? had.layers()
            : addedTo(had, Publication.segments(earlierScopes, scope), segments)
                .orElseGet(() -> anew(had, segments));
    IssuerContact contact =
        signersOf(scope)
            .flatMap(one -> Stream.ofNullable(one.decided().contact()))
            .findFirst()
            .orElse(IssuerContact.NONE);
    return new Listing(id, 0, 0, listed, List.of(), certificates, layers, stamp, contact);
  }

  /** The usual case, which reads only the top segments: entries were added, and none removed. */
  private Optional<List<ShortLayer>> addedTo(
      Listing had, List<Bytes> earlier, List<Bytes> segments) {
    int shared =
        (int)
            IntStream.range(0, Math.min(earlier.size(), segments.size()))
                .takeWhile(i -> earlier.get(i).equals(segments.get(i)))
                .count();
    if (shared == 0 || !had.stamp().equals(stamp(earlier))) {
      return Optional.empty();
    }
    Change old = SegmentStack.change(site, earlier.subList(shared, earlier.size()));
    Change next = SegmentStack.change(site, segments.subList(shared, segments.size()));
    EntrySet added = next.added().minus(old.added());
    int width = Layers.width(had.layers());
    if (!old.removed().packed().equals(next.removed().packed())
        || old.added().minus(next.added()).size() > 0
        || ShortLayer.widthFor(Layers.count(had.layers()) + added.size()) > width) {
      return Optional.empty();
    }
    List<ShortLayer> layers = new ArrayList<>(had.layers());
    layers.addAll(Layers.holding(added.shortened(width), width));
    return Optional.of(layers);
  }

  private List<ShortLayer> anew(Listing had, List<Bytes> segments) {
    EntrySet entries = SegmentStack.entries(site, segments);
    // A change of width sends the whole scope again, so it never goes back.
    int width = Math.max(ShortLayer.widthFor(entries.size()), Layers.width(had.layers()));
    return Layers.holding(entries.shortened(width), width);
  }

  private static Bytes stamp(List<Bytes> segments) {
    return Layers.stamp(segments.stream().reduce(Bytes.EMPTY, Bytes::concat));
  }
}
