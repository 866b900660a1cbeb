package org.cardseal.federation.authorities;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardseal.platform.download.Fetcher;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Reasons;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;
import org.cardseal.publishing.batch.ScopeHead;
import org.jspecify.annotations.Nullable;

/**
 * What has been pulled from one authority.
 *
 * @param lists the last good copy of each list that it has had. One that it no longer names stays,
 *     since only a signed list may take a revocation back.
 * @param named the lists that it names now, all of which must be fresh
 * @param snapshot the object that holds all their entries
 * @param spent objects that the publisher may still be reading, for the next pull to delete
 * @param failure why the last pull did not succeed in full
 */
record Pulled(
    List<Pulled.Copy> lists,
    List<String> named,
    @Nullable String snapshot,
    List<String> spent,
    Instant triedAt,
    @Nullable String failure,
    @Nullable Coded codedFailure) {

  static final String PARTITION = "peer-pulls";

  private static final Pulled NOTHING =
      new Pulled(List.of(), List.of(), null, List.of(), Instant.EPOCH, null, null);

  Pulled {
    codedFailure = Reasons.stored(codedFailure, failure);
  }

  /**
   * One list.
   *
   * @param signer the fingerprint of the certificate that it was believed under
   * @param object holds its entries, packed
   * @param skipped how many identifiers it had that cannot be a card's
   */
  record Copy(
      String url,
      Fetcher.Version version,
      String signer,
      Instant issuedAt,
      Instant freshUntil,
      String object,
      int entries,
      int skipped) {
    /** This list's entries in another object, with no claim to be whole. */
    Copy standingIn(String other, int size) {
      // The same list must be taken again, though the stand-in may hold more than it does.
      return new Copy(
          url,
          Fetcher.Version.NONE,
          signer,
          issuedAt.minusSeconds(1),
          Instant.EPOCH,
          other,
          size,
          skipped);
    }

    /** This list with its dates forgotten, so that any other replaces it. */
    Copy undated() {
      return new Copy(
          url,
          Fetcher.Version.NONE,
          signer,
          Instant.EPOCH,
          Instant.EPOCH,
          object,
          entries,
          skipped);
    }
  }

  static Key key(Peer peer) {
    return new Key(PARTITION, peer.id());
  }

  static Pulled of(Records records, Peer peer) {
    return of(records.get(key(peer)));
  }

  static Pulled of(Optional<Item> item) {
    return item.map(found -> found.as(Pulled.class)).orElse(NOTHING);
  }

  Instant asOf() {
    return earliest(Copy::issuedAt);
  }

  Instant freshUntil() {
    return earliest(Copy::freshUntil);
  }

  Set<String> objects() {
    return Stream.concat(lists.stream().map(Copy::object), Stream.ofNullable(snapshot))
        .collect(Collectors.toSet());
  }

  /** Its form in the API. */
  AuthorityView.Revocations view(Instant now, ScopeHead head) {
    boolean whole = asOf().isAfter(Instant.EPOCH);
    return new AuthorityView.Revocations(
        !head.lacksConfirmation() && !now.isAfter(freshUntil()),
        lists.stream().mapToInt(Copy::entries).sum(),
        lists.stream().mapToInt(Copy::skipped).sum(),
        whole ? asOf() : null,
        whole ? freshUntil() : null,
        triedAt.isAfter(Instant.EPOCH) ? triedAt : null,
        failure,
        codedFailure);
  }

  private Instant earliest(Function<Copy, Instant> time) {
    return named.stream()
        .map(
            url ->
                lists.stream()
                    .filter(copy -> copy.url().equals(url))
                    .findAny()
                    .map(time)
                    .orElse(Instant.EPOCH))
        .min(Comparator.naturalOrder())
        .orElse(Instant.EPOCH);
  }
}
