package org.cardseal.federation.sources;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.cardseal.bytes.Bytes;
import org.cardseal.publishing.index.Layers;
import org.cardseal.trust.Listing;
import org.cardseal.trust.Signer;

/** Keeps the followed authorities within what an index may hold. */
final class Room {
  /** With these, the index fits a trust file. The whole Union is expected to take a third. */
  private static final long MAX_BYTES = 48 << 20;

  private static final int MAX_SCOPES = 30_000;

  /** A signer's thumbprint, dates and types in a part, with its share of a record. */
  private static final int SIGNER_BYTES = 120;

  private Room() {}

  /**
   * Those that fit. The smallest sources go first, so that one which floods us crowds out only its
   * own authorities.
   */
  static List<RouteChoice.Candidate> fitting(
      List<RouteChoice.Candidate> wanted, List<Listing> direct, Consumer<Source> crowdedOut) {
    Map<Bytes, Long> shares = new HashMap<>();
    wanted.forEach(
        one ->
            shares.merge(
                one.listing().route().get(0),
                Math.max(weight(one.listing()), MAX_BYTES / MAX_SCOPES),
                Long::sum));
    long room = MAX_BYTES - direct.stream().mapToLong(Room::weight).sum();
    List<RouteChoice.Candidate> fitting = new ArrayList<>();
    for (RouteChoice.Candidate one :
        wanted.stream()
            .sorted(
                Comparator.comparingLong(
                    each -> shares.getOrDefault(each.listing().route().get(0), 0L)))
            .toList()) {
      long weight = weight(one.listing());
      if (weight <= room && fitting.size() < MAX_SCOPES) {
        room -= weight;
        fitting.add(one);
      } else {
        crowdedOut.accept(one.source());
      }
    }
    return fitting;
  }

  /** About how many bytes a listing takes in the index. */
  private static long weight(Listing listing) {
    long bytes = Layers.count(listing.layers()) * Layers.width(listing.layers());
    bytes += Bytes.utf8(listing.contact().email() + listing.contact().telephone()).length();
    for (Signer signer : listing.signers()) {
      bytes +=
          SIGNER_BYTES
              + signer.publicKey().length()
              + Bytes.utf8(signer.issuer().name() + signer.keyPurposes()).length();
    }
    return bytes;
  }
}
