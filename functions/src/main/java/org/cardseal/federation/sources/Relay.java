package org.cardseal.federation.sources;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.cardseal.authority.x509.Owner;
import org.cardseal.bytes.Bytes;
import org.cardseal.federation.sources.RouteChoice.Candidate;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.publishing.batch.ScopeHead;
import org.cardseal.publishing.index.Followed;
import org.cardseal.publishing.index.ScopeIds;
import org.cardseal.trust.Listing;
import org.cardseal.trust.Signer;
import org.cardseal.trust.TypeId;
import org.jspecify.annotations.Nullable;

/**
 * Passes the sources' authorities on to the publisher. Each listing carries its route, and one that
 * has come through us is not taken back, so a loop keeps nothing alive.
 */
public final class Relay implements Followed {
  /** Twice as many names as an index can have. */
  private static final int MAX_STEMS = 100_000;

  /** A source's offers, and its head as far as that is believed. */
  private record Heard(Offers offers, ScopeHead head) {}

  private final Sources sources;
  private final OfferCache cache;
  private final ScopeIds ids;
  private final List<TypeId> notified;
  private final LeftOut leftOut;

  /** Making thousands of names plain would take longer than the rest of publishing them. */
  private final Map<String, String> stems = new HashMap<>();

  public Relay(
      Sources sources, ObjectStore objects, ScopeIds ids, List<TypeId> notified, LeftOut leftOut) {
    this.sources = sources;
    this.cache = new OfferCache(sources, objects, ids);
    this.ids = ids;
    this.notified = notified;
    this.leftOut = leftOut;
  }

  @Override
  public synchronized List<Listing> besides(Known known) {
    List<Heard> heard = hear(known);
    Set<Coded> refusals = new LinkedHashSet<>();
    BiConsumer<Source, Coded> refused =
        (source, clause) ->
            refusals.add(
                Coded.of(
                    "source-left-out",
                    "From the source {} ({}), {}.",
                    source.name(),
                    source.id(),
                    clause));
    heard.forEach(
        one ->
            one.offers()
                .refusals()
                .forEach(clause -> refused.accept(one.offers().source(), clause)));
    List<Candidate> chosen = new ArrayList<>();
    for (List<Candidate> routes : candidates(heard, known).values()) {
      routes.sort(RouteChoice.order(known.now()));
      Listing listing = RouteChoice.merge(routes, known.now());
      chosen.add(
          new Candidate(
              routes.get(0).source(),
              RouteChoice.notBehind(listing, known.before().get(listing.id()), known.now()),
              routes.get(0).ownWord()));
    }
    List<Candidate> fitting =
        Room.fitting(
            chosen,
            known.direct(),
            source ->
                refused.accept(
                    source,
                    Coded.of(
                        "no-room-for-source",
                        "our list has no room for all its authorities. Follow it for fewer countries")));
    List<Listing> listings =
        fitting.isEmpty() ? List.of() : withTheirOwnSeals(fitting, known, refused);
    leftOut.store(List.copyOf(refusals));
    return listings;
  }

  private List<Heard> hear(Known known) {
    Map<String, OfferCache.Read> read = cache.of(known.sources());
    List<Heard> heard = new ArrayList<>();
    for (ScopeHead head : known.sources()) {
      OfferCache.Read one = read.get(Source.idOf(head));
      if (one != null && one.offers() != null && !head.isMisdated(known.now())) {
        heard.add(new Heard(one.offers(), head));
      } else if (one != null) {
        sources.doubt(head);
        heard.add(
            new Heard(
                one.offers() == null ? lastPublished(one.source(), known) : one.offers(),
                head.unconfirmed()));
      }
    }
    return heard;
  }

  /** While our copy of a source is lost, what was known to be revoked stays so. */
  private static Offers lastPublished(Source source, Known known) {
    Bytes hop = ScopeIds.of(source.terms().authority());
    return new Offers(
        source,
        Set.of(),
        known.before().values().stream()
            .filter(listing -> listing.route().indexOf(hop) == 0)
            .map(listing -> new Offers.Offer(listing, false))
            .toList(),
        List.of());
  }

  /** Every route to each scope that is neither ours nor imported, and has not come through us. */
  private Map<Bytes, List<Candidate>> candidates(List<Heard> heard, Known known) {
    Bytes us = ScopeIds.of(known.us());
    Set<Bytes> direct = new HashSet<>(ids.allOf(known.us()));
    known.direct().forEach(listing -> direct.add(listing.id()));
    Map<Bytes, Source> speakers = speakers(heard, known.now());
    Map<Bytes, List<Candidate>> candidates = new LinkedHashMap<>();
    for (Heard one : heard) {
      for (Offers.Offer offer : one.offers().admitted()) {
        Listing listing = offer.listing();
        Source speaker = speakers.get(listing.id());
        if (speaker != null && !offer.firstHand()) {
          // A slower route must not bring back a seal that the authority has withdrawn.
          listing = RouteChoice.without(listing, speaker.terms().typesFor(listing.id(), ids));
        }
        if (!direct.contains(listing.id())
            && !listing.route().contains(us)
            && !listing.signers().isEmpty()) {
          Listing aged =
              listing.withFreshness(
                  atMost(listing.asOf(), one.head().asOf()),
                  atMost(listing.freshUntil(), one.head().freshUntil()));
          candidates
              .computeIfAbsent(listing.id(), id -> new ArrayList<>())
              .add(
                  new Candidate(one.offers().source(), aged, offer.firstHand() && speaker != null));
        }
      }
    }
    return candidates;
  }

  /** The sources that we hear well, by the scopes that each can have of its own. */
  private Map<Bytes, Source> speakers(List<Heard> heard, long now) {
    Map<Bytes, Source> speakers = new HashMap<>();
    for (Heard one : heard) {
      Source source = one.offers().source();
      if (source.failure() == null && atMost(Long.MAX_VALUE, one.head().freshUntil()) >= now) {
        one.offers().ownIds().forEach(id -> speakers.put(id, source));
      }
    }
    return speakers;
  }

  /**
   * Of two that list one seal, the one whose certificate we have checked keeps it, or else the one
   * that had it.
   */
  private List<Listing> withTheirOwnSeals(
      List<Candidate> chosen, Known known, BiConsumer<Source, Coded> refused) {
    if (stems.size() > MAX_STEMS) {
      stems.clear();
    }
    Claims claims =
        new Claims(
            known.us(), known.direct(), notified, name -> stems.computeIfAbsent(name, Owner::stem));
    for (Candidate one : chosen) {
      if (one.source().terms().ownOnly()) {
        one.listing().signers().forEach(signer -> claims.reserve(signer, one.listing().id()));
      }
    }
    for (Candidate one : chosen) {
      Listing before = known.before().get(one.listing().id());
      Set<Bytes> had =
          before == null
              ? Set.of()
              : before.signers().stream().map(Signer::thumbprint).collect(Collectors.toSet());
      one.listing().signers().stream()
          .filter(signer -> had.contains(signer.thumbprint()))
          .forEach(signer -> claims.reserve(signer, one.listing().id()));
    }
    List<Listing> listings = new ArrayList<>();
    for (Candidate one : chosen) {
      Listing listing = one.listing();
      List<Signer> signers = claims.take(listing, clause -> refused.accept(one.source(), clause));
      if (!signers.isEmpty()) {
        listings.add(
            RouteChoice.settled(
                listing.withSigners(signers, listing.route()),
                known.before().get(listing.id()),
                known.now()));
      }
    }
    return listings;
  }

  private static long atMost(long second, @Nullable Instant limit) {
    return limit == null ? 0 : Math.min(second, limit.getEpochSecond());
  }
}
