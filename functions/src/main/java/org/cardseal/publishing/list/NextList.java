package org.cardseal.publishing.list;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cardseal.authority.keys.ListedSigner;
import org.cardseal.authority.keys.PublisherKeys;
import org.cardseal.bytes.Bytes;
import org.cardseal.cbor.Cbor;
import org.cardseal.cbor.CborMap;
import org.cardseal.crypto.Algorithm;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Keys;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.platform.ports.Settings;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.UnavailableException;
import org.cardseal.publishing.batch.BatchIndex;
import org.cardseal.publishing.batch.ScopeHead;
import org.cardseal.trust.Scope;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.Signer;
import org.cardseal.trust.TrustList;
import org.jspecify.annotations.Nullable;

/** One attempt at the next trust list, from the records as they are now. */
final class NextList {
  private static final String NOTES = "publisher";
  private static final String INPUTS = "inputs";
  private static final String SCOPES = "scopes";

  /**
   * An unchanged list is signed again at this age, so that a quiet authority's never goes stale.
   */
  private static final Duration RENEW_AFTER = Duration.ofMinutes(50);

  private final ListContent content;
  private final PublisherKeys keys;
  private final @Nullable TrustList previous;
  private final Time time;
  private final long now;
  private final long nextUpdate;

  /**
   * {@code previous} must have been read before {@code content}, so that the content is no older.
   */
  NextList(
      ListContent content,
      PublisherKeys keys,
      @Nullable TrustList previous,
      Time time,
      Settings settings) {
    this.content = content;
    this.keys = keys;
    this.previous = previous;
    this.time = time;
    now = time.now().getEpochSecond();
    nextUpdate = now + 3600L * settings.number("LIST_HOURS", 72, 2, 24 * 90);
  }

  List<ListedSigner> signers() {
    return content.signers();
  }

  List<ScopeHead> heads() {
    return List.copyOf(content.heads().values());
  }

  boolean isOwn(ScopeId scope) {
    return content.ownScopes().contains(scope);
  }

  /** Whether the previous list is young, and says all that this one would. */
  boolean isNeedless() {
    return previous != null
        && now >= previous.issuedAt()
        && now < previous.issuedAt() + RENEW_AFTER.toSeconds()
        && inputs().equals(previous.extras().map(NOTES).find(INPUTS))
        && content.heads().keySet().stream().allMatch(scope -> now < progress(scope).nextExpiry());
  }

  /** Uploads the segments that are new, and returns the signed list that names them. */
  Bytes build(Keys keyStore, ObjectStore site, BatchIndex index, boolean fromScratch) {
    // Following the clock keeps the sequence growing even if the last list was lost.
    long sequence =
        Math.max(previous == null ? 0 : previous.sequence() + 1, time.precisely().toEpochMilli());
    List<Scope> scopes = new ArrayList<>();
    CborMap progressByScope = CborMap.EMPTY;
    for (ScopeHead head : heads()) {
      Progress progress =
          new ScopeUpdate(site, index, time, head, sequence)
              .from(fromScratch ? Progress.UNKNOWN : progress(head.scope()));
      progressByScope = progressByScope.with(head.scope().name(), progress.toCbor());
      boolean own = isOwn(head.scope());
      scopes.add(
          new Scope(
              head.scope(),
              own ? now : seconds(head.asOf()),
              own ? nextUpdate : seconds(head.freshUntil()),
              progress.hashes()));
    }
    uploadAttachments(site, fromScratch);
    CborMap notes = CborMap.EMPTY.with(INPUTS, inputs()).with(SCOPES, progressByScope);
    List<Signer> listed =
        Stream.concat(signers().stream(), content.withdrawn().stream())
            .map(ListedSigner::toSigner)
            .toList();
    Bytes signed =
        new TrustList(
                sequence,
                now,
                nextUpdate,
                listed,
                scopes,
                content.extras().map().with(NOTES, notes))
            .sign(keyStore.sealer(keys.keyId(), Algorithm.ECDSA), keys.handovers());
    if (signed.length() > TrustList.MAX_BYTES) {
      throw new UnavailableException("publishing a list too large for verifiers to accept", null);
    }
    return signed;
  }

  private void uploadAttachments(ObjectStore site, boolean all) {
    content
        .extras()
        .attachments()
        .forEach(
            (hash, attachment) -> {
              if (all || previous == null || !previous.attachments().containsValue(hash)) {
                site.put(TrustList.SEGMENTS_PATH + hash.hex(), attachment);
              }
            });
  }

  /** How far the previous list had got. */
  Progress progress(ScopeId id) {
    if (previous != null) {
      for (Scope scope : previous.scopes()) {
        if (scope.id().equals(id)) {
          return Progress.fromCbor(previous.extras().map(NOTES).map(SCOPES).map(id.name()), scope);
        }
      }
    }
    return Progress.UNKNOWN;
  }

  /** A digest of everything that goes into the list but the time. */
  private Cbor inputs() {
    String json =
        Json.text(List.of(keys, signers(), content.withdrawn(), content.heads(), nextUpdate - now));
    return Cbor.of(JvmCrypto.digest(Bytes.utf8(json).concat(content.extras().map().encode())));
  }

  private static long seconds(@Nullable Instant time) {
    return time == null ? 0 : time.getEpochSecond();
  }
}
