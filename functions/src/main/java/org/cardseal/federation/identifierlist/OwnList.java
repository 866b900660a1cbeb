package org.cardseal.federation.identifierlist;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.authority.keys.SealKey;
import org.cardseal.authority.x509.CertificateChecks;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.Algorithm;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.platform.integrity.ClockWatch;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Keys;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.Write;
import org.cardseal.publishing.list.Publication;
import org.cardseal.publishing.list.SiteAddress;
import org.cardseal.trust.Scope;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.TrustList;
import org.jspecify.annotations.Nullable;

/**
 * Publishes this authority's identifier list. Its cost grows with every revocation there has been,
 * so it follows the trust list in a run of its own. It takes that list's entries and times, so it
 * cannot look fresh while the publisher is down.
 */
public final class OwnList {
  public static final String PATH = "status/identifiers.cwt";
  public static final String AGGREGATION_PATH = "status/aggregation.json";

  private static final Key STATE = new Key("identifier-list", "written");

  /** An unchanged list is signed again at this age, since each reader then downloads all of it. */
  private static final Duration RENEW_AFTER = Duration.ofHours(6);

  /**
   * The next list waits a second for each 25,000 identifiers, so that a large one cannot hog a
   * core.
   */
  private static final int IDENTIFIERS_A_SECOND = 25_000;

  /**
   * The list last written.
   *
   * @param sequence of the last trust list that it was compared with
   * @param inputs a digest of its signer and its segments
   * @param file the hash of the list; null, like {@code issuedAt}, from release 0.1.0
   */
  private record Written(
      long sequence,
      String url,
      Bytes inputs,
      Instant renewAt,
      Instant restUntil,
      @Nullable Instant issuedAt,
      @Nullable Bytes file) {
    Written comparedWith(TrustList trust) {
      return new Written(trust.sequence(), url, inputs, renewAt, restUntil, issuedAt, file);
    }
  }

  private final Keys keys;
  private final ObjectStore site;
  private final Records records;
  private final Time time;
  private final SiteAddress address;
  private final Supplier<CertificateChecks> newChecks;
  private final ScopeId scopeId;

  /** The list holds the revocations of the scope {@code scopeId}. */
  public OwnList(
      Keys keys,
      ObjectStore site,
      Records records,
      Time time,
      SiteAddress address,
      Supplier<CertificateChecks> newChecks,
      ScopeId scopeId) {
    this.keys = keys;
    this.site = site;
    this.records = records;
    this.time = time;
    this.address = address;
    this.newChecks = newChecks;
    this.scopeId = scopeId;
  }

  /** Brings the list up to date. With nothing to do, this is three small reads. */
  public void publish() {
    Contention.repeat("publishing the identifier list", () -> attempt(/* checking= */ false));
  }

  /** As {@link #publish}, and writes the files anew if they are missing or damaged. */
  public void mend() {
    Contention.repeat("publishing the identifier list", () -> attempt(/* checking= */ true));
  }

  /**
   * The key that signs it. It is a seal, as other authorities know no other key of ours. The oldest
   * fit one is chosen, so that an authority which has not yet imported our newest key can still
   * check the list.
   */
  public Optional<SealKey> signer() {
    CertificateChecks checks = newChecks.get();
    Instant now = time.now();
    return new Keyring(records)
        .seals().stream()
            .filter(key -> key.listed() && key.scope().equals(scopeId))
            .filter(
                key ->
                    !now.isBefore(key.certificate().notBefore())
                        && !now.isAfter(key.acceptedUntil()))
            .filter(key -> !key.assess(checks).revocation().stopsSigning())
            .filter(key -> keys.isUsable(key.keyId()))
            .min(
                Comparator.comparing((SealKey key) -> !key.certificate().isValidAt(now))
                    .thenComparing(key -> key.state() == SealKey.State.CERTIFIED)
                    .thenComparing(key -> !key.qualified())
                    .thenComparing(key -> key.certificate().notBefore())
                    .thenComparing(key -> key.state() == SealKey.State.ACTIVE));
  }

  /** When the list should have been signed again, if that is more than {@code grace} ago. */
  public Optional<Instant> overdueSince(Duration grace) {
    return written().map(Written::renewAt).filter(due -> time.now().isAfter(due.plus(grace)));
  }

  /**
   * Whether {@code trust} has been published for {@code grace}, and the list has not followed it.
   */
  public boolean lags(TrustList trust, Duration grace) {
    return time.now().isAfter(Instant.ofEpochSecond(trust.issuedAt()).plus(grace))
        && written().filter(last -> last.sequence() != trust.sequence()).isPresent();
  }

  private boolean attempt(boolean checking) {
    String url = address.of(PATH);
    // What was written by a clock that was ahead would hold up every list until its date.
    Instant latest = time.now().plus(ClockWatch.JITTER);
    Optional<Written> last =
        written()
            .filter(
                written ->
                    written.url().equals(url)
                        && written.issuedAt() != null
                        && !written.issuedAt().isAfter(latest));
    if (last.isPresent()
        && ((!checking && last.get().sequence() == Publication.lastSequence(records))
            || time.precisely().isBefore(last.get().restUntil()))) {
      return true;
    }
    // The version is read before the trust list, so that a slower
    // run cannot overwrite a newer file.
    Optional<ObjectStore.Stored> stored = site.get(PATH);
    Optional<Publication> publication = Publication.current(site, records);
    Optional<Scope> scope =
        publication.stream()
            .flatMap(found -> found.list().scopes().stream())
            .filter(found -> found.id().equals(scopeId))
            .findAny();
    Optional<SealKey> key = signer();
    if (publication.isEmpty() || scope.isEmpty() || key.isEmpty()) {
      return true;
    }
    TrustList trust = publication.get().list();
    Bytes inputs =
        JvmCrypto.digest(Bytes.utf8(Json.text(List.of(key.get().chain(), scope.get().segments()))));
    Bytes aggregation = Bytes.utf8(Json.text(Map.of("status_lists", List.of(url))));
    site.putUnlessEqual(AGGREGATION_PATH, aggregation);
    Instant listed = Instant.ofEpochSecond(trust.issuedAt());
    if (last.isPresent()
        && stored
            .map(file -> JvmCrypto.digest(file.content()))
            .filter(hash -> hash.equals(last.get().file()))
            .isPresent()
        && last.get().inputs().equals(inputs)
        && listed.isBefore(last.get().renewAt())) {
      return last.get().sequence() == trust.sequence() || note(last.get().comparedWith(trust));
    }
    // Readers refuse a list that is dated before the last, as after a small correction of the
    // clock.
    Instant issuedAt = last.map(Written::issuedAt).filter(listed::isBefore).orElse(listed);
    IdentifierList list =
        new IdentifierList(
            url,
            issuedAt,
            Instant.ofEpochSecond(trust.nextUpdate()),
            publication.get().revoked(site, scopeId));
    return write(list, key.get(), stored, trust.sequence(), inputs);
  }

  private boolean write(
      IdentifierList list,
      SealKey key,
      Optional<ObjectStore.Stored> stored,
      long sequence,
      Bytes inputs) {
    Bytes signed =
        list.sign(
            keys.sealer(key.keyId(), Algorithm.ECDSA), key.chain(), address.of(AGGREGATION_PATH));
    Duration renewAfter =
        Collections.min(
            List.of(RENEW_AFTER, Duration.between(list.issuedAt(), list.expires()).dividedBy(4)));
    Instant restUntil = time.now().plusSeconds(list.identifiers().size() / IDENTIFIERS_A_SECOND);
    boolean won =
        stored.isEmpty()
            ? site.create(PATH, signed)
            : site.replace(PATH, signed, stored.get().version());
    return won
        && note(
            new Written(
                sequence,
                list.url(),
                inputs,
                list.issuedAt().plus(renewAfter),
                restUntil,
                list.issuedAt(),
                JvmCrypto.digest(signed)));
  }

  private Optional<Written> written() {
    return records.get(STATE).map(item -> item.as(Written.class));
  }

  private boolean note(Written written) {
    return records.commit(new Write.Put(Item.of(STATE, written)));
  }
}
