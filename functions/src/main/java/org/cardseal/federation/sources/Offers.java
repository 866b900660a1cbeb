package org.cardseal.federation.sources;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardseal.authority.keys.Authority;
import org.cardseal.authority.keys.ListedSigner;
import org.cardseal.authority.x509.Owner;
import org.cardseal.authority.x509.X509;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.federation.notification.Contact;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Reasons;
import org.cardseal.publishing.batch.EntrySet;
import org.cardseal.publishing.batch.ScopeHead;
import org.cardseal.publishing.index.Layers;
import org.cardseal.publishing.index.PartFiles;
import org.cardseal.publishing.index.ScopeIds;
import org.cardseal.revocation.ShortLayer;
import org.cardseal.trust.Listing;
import org.cardseal.trust.Part;
import org.cardseal.trust.Permissions;
import org.cardseal.trust.Signer;
import org.cardseal.trust.TypeId;

/**
 * What one source says, cut down to what it is believed about. Whether another route or a direct
 * import comes first is for {@link RouteChoice}.
 *
 * @param ownIds the scopes that it can have of its own, whether or not it lists them
 * @param refusals a clause for each seal or authority that was asked for and is not admitted
 */
record Offers(Source source, Set<Bytes> ownIds, List<Offer> admitted, List<Coded> refusals) {
  /** Far more than decades of one authority's seals, or a large country's signers for one type. */
  static final int MAX_SIGNERS = 1000;

  /** These keep a scope's signers within one of our parts. The key is that of RSA-8192. */
  static final int MAX_TEXT = 200;

  private static final int MAX_KEY_BYTES = 1100;
  private static final int MAX_TYPES_OR_PURPOSES = 16;

  /**
   * Twice what a Cardseal writes of its largest scope. Going through them takes the square of this.
   */
  private static final int MAX_RECORDS = 300;

  /** A town, its region, two ministries and a hub take five. */
  static final int MAX_HOPS = 16;

  /**
   * One scope, with its route as we would publish it.
   *
   * @param firstHand whether it is one of the source's own
   */
  record Offer(Listing listing, boolean firstHand) {}

  /** Empty if a part of our copy is lost. */
  static Optional<Offers> read(Source source, PartFiles files, ScopeIds ids) {
    Source.Copy copy = source.copy();
    List<Bytes> own = copy == null ? List.of() : Source.Held.hashes(copy.own());
    List<Bytes> others =
        copy == null || source.terms().ownOnly() ? List.of() : Source.Held.hashes(copy.others());
    files.keepOnly(Source.Held.hashes(source.parts()));
    Optional<List<PartFiles.Stored>> first = files.find(own);
    Optional<List<PartFiles.Stored>> rest = files.find(others);
    if (first.isEmpty() || rest.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        hasFewRecords(first.get()) && hasFewRecords(rest.get())
            ? of(source, PartFiles.fold(first.get()), PartFiles.fold(rest.get()), ids)
            : none(
                source,
                Coded.of(
                    "source-too-complex",
                    "everything is left out, as its list has more than {} records of one authority",
                    MAX_RECORDS)));
  }

  static Offers none(Source source, Coded refusal) {
    return new Offers(source, Set.of(), List.of(), List.of(refusal));
  }

  private static boolean hasFewRecords(List<PartFiles.Stored> parts) {
    return parts.stream()
        .flatMap(stored -> stored.part().changes().stream())
        .collect(Collectors.groupingBy(Part.Change::id, Collectors.counting()))
        .values()
        .stream()
        .allMatch(count -> count <= MAX_RECORDS);
  }

  private static Offers of(
      Source source, Map<Bytes, Listing> own, Map<Bytes, Listing> others, ScopeIds ids) {
    Set<Bytes> itsOwn = ids.allOf(source.terms().authority());
    Offers offers = new Offers(source, itsOwn, new ArrayList<>(), new ArrayList<>());
    for (Listing listing : own.values()) {
      if (itsOwn.contains(listing.id())) {
        offers.admit(listing.withSigners(listing.signers(), List.of()), /* firstHand= */ true, ids);
      } else {
        offers.refusals.add(
            Coded.of("scope-not-its-own", "a scope that it calls its own is not under its number"));
      }
    }
    others.values().stream()
        .filter(listing -> !itsOwn.contains(listing.id()))
        .forEach(listing -> offers.admit(listing, /* firstHand= */ false, ids));
    return offers;
  }

  private void admit(Listing listing, boolean firstHand, ScopeIds ids) {
    List<String> types = source.terms().typesFor(listing.id(), ids);
    if (types.isEmpty() || listing.signers().isEmpty()) {
      return;
    }
    try {
      requireWithinLimits(listing);
      List<Signer> asked = asked(listing, types);
      if (asked.stream().allMatch(signer -> signer.permissions().isNone())) {
        return;
      }
      List<Signer> signers = source.terms().ownOnly() ? inItsName(asked, listing) : asked;
      List<Bytes> route =
          Stream.concat(
                  Stream.of(ScopeIds.of(source.terms().authority())), listing.route().stream())
              .toList();
      int width = Layers.width(listing.layers());
      EntrySet entries = Layers.sum(listing.layers()).added();
      if (width < ShortLayer.widthFor(entries.size())
          || listing.layers().stream().anyMatch(layer -> layer.width() != width)) {
        throw new MalformedException("its entries are too short, or not of one width");
      }
      // The source's own layer is kept if it is the only one, so that its bytes are in memory once.
      List<ShortLayer> layers =
          listing.layers().size() == 1
                  && listing.layers().get(0).removed().length() == 0
                  && entries.size() > 0
              ? listing.layers()
              : Layers.holding(entries, width);
      Bytes stamp = Layers.stamp(entries, width);
      if (!signers.isEmpty()) {
        admitted.add(
            new Offer(
                new Listing(
                    listing.id(),
                    Math.max(0, listing.asOf()),
                    Math.max(0, listing.freshUntil()),
                    signers,
                    route,
                    List.of(),
                    layers,
                    stamp,
                    Contact.admitted(listing.contact())),
                firstHand));
      }
    } catch (MalformedException e) {
      refusals.add(
          Coded.of(
              "authority-left-out",
              "{} is left out, as {}",
              Reasons.name(listing.signers().get(0).issuer().name()),
              Reasons.of(e)));
    }
  }

  /** Its signers of our countries, for those of their types that are ours too. */
  private List<Signer> asked(Listing listing, List<String> types) {
    List<Signer> signers = new ArrayList<>();
    for (Signer signer : listing.signers()) {
      List<String> common =
          signer.permissions().names().stream().filter(types::contains).distinct().toList();
      String country = signer.issuer().country();
      boolean ofOurCountries =
          country.isEmpty() || source.terms().admits(country.toUpperCase(Locale.ROOT));
      // A withdrawn signer has no types, and stays listed to keep its CA from vouching for it.
      if (ofOurCountries && (!common.isEmpty() || signer.permissions().isNone())) {
        signers.add(signer.with(new Permissions(common), signer.scope()));
      }
    }
    return signers;
  }

  private static void requireWithinLimits(Listing listing) {
    if (listing.route().size() >= MAX_HOPS) {
      throw new MalformedException("it has come through " + MAX_HOPS + " publishers");
    } else if (listing.signers().size() > MAX_SIGNERS) {
      throw new MalformedException("it has more than " + MAX_SIGNERS + " seals");
    }
    for (Signer signer : listing.signers()) {
      if (signer.publicKey().length() > MAX_KEY_BYTES
          || signer.issuer().name().length() > MAX_TEXT
          || signer.issuer().country().length() > 3
          || Math.max(signer.permissions().names().size(), signer.keyPurposes().size())
              > MAX_TYPES_OR_PURPOSES
          || !signer.keyPurposes().stream().allMatch(purpose -> purpose.matches("[0-9.]{3,64}"))) {
        throw new MalformedException(
            "a seal's key, name, types or purposes are too long or misshapen");
      }
    }
  }

  /** Those whose certificates have the source's name and number, each as its certificate has it. */
  private List<Signer> inItsName(List<Signer> signers, Listing listing) {
    Map<Bytes, Bytes> certificates = new HashMap<>();
    listing.certificates().forEach(der -> certificates.put(JvmCrypto.digest(der), der));
    List<Signer> named = new ArrayList<>();
    for (Signer signer : signers) {
      try {
        Bytes der = certificates.get(signer.thumbprint());
        if (der == null) {
          throw new MalformedException("its certificate is not given");
        }
        requireOwn(X509.of(der));
        List<TypeId> types = signer.permissions().names().stream().map(TypeId::new).toList();
        Instant until =
            Instant.ofEpochSecond(
                Math.max(0, Math.min(signer.acceptUntil(), ScopeHead.FOR_EVER.getEpochSecond())));
        named.add(
            new ListedSigner(der, types, signer.scope(), until, signer.issuer().qualified())
                .toSigner());
      } catch (RuntimeException e) {
        // The certificate is the source's, and its parser throws many kinds.
        Coded why =
            e instanceof MalformedException
                ? Reasons.of(e)
                : Reasons.unusable("its certificate cannot be read");
        refusals.add(
            Coded.of(
                "seal-left-out",
                "its seal {} is left out, as {}",
                signer.thumbprint().slice(0, 8).hex(),
                why));
      }
    }
    requireWithinLimits(listing.withSigners(named, listing.route()));
    return named;
  }

  private void requireOwn(X509 certificate) {
    Authority authority = source.terms().authority();
    String name = certificate.owner().name();
    authority.requireNamedIn(
        certificate,
        source.terms().names().stream().anyMatch(known -> Owner.sameName(known, name)));
    authority.requireNumberIn(certificate);
  }
}
