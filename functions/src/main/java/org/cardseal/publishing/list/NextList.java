package org.cardseal.publishing.list;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.authority.keys.ListedSigner;
import org.cardseal.authority.keys.PublisherKeys;
import org.cardseal.authority.keys.SealKey;
import org.cardseal.bytes.Bytes;
import org.cardseal.cbor.Cbor;
import org.cardseal.cbor.CborMap;
import org.cardseal.crypto.Algorithm;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Backend;
import org.cardseal.platform.ports.UnavailableException;
import org.cardseal.publishing.batch.BatchIndex;
import org.cardseal.publishing.batch.ScopeHead;
import org.cardseal.trust.Scope;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.Signer;
import org.cardseal.trust.TrustList;
import org.cardseal.vehicle.VehicleFormat;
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

  private final Backend backend;
  private final PublisherKeys keys;
  private final @Nullable TrustList previous;
  private final long now;
  private final long nextUpdate;
  private final List<ListedSigner> signers = new ArrayList<>();

  /** Listed for no type. A card brings its certificate, for which a listed CA might else vouch. */
  private final List<ListedSigner> withdrawn = new ArrayList<>();

  private final Set<String> ownScopes = new HashSet<>();
  private final SortedMap<String, ScopeHead> heads = new TreeMap<>();
  private final Directory.Extras extras;

  /** Reads the records. {@code previous} must have been read first, so that they are no older. */
  NextList(Backend backend, PublisherKeys keys, @Nullable TrustList previous) {
    this.backend = backend;
    this.keys = keys;
    this.previous = previous;
    now = backend.now().getEpochSecond();
    nextUpdate = now + 3600L * backend.settings().number("LIST_HOURS", 72, 2, 24 * 90);
    Directory directory = new Directory(backend.records());
    for (SealKey key : new Keyring(backend.records()).seals()) {
      if (key.listed()) {
        signers.add(key.listing());
        ownScopes.add(key.scope());
      } else if (!key.chain().isEmpty() && key.types().contains(VehicleFormat.TYPE.name())) {
        withdrawn.add(new ListedSigner(key.chain().get(0), List.of(), key.scope(), null, false));
      }
    }
    signers.addAll(directory.signers());
    signers.forEach(signer -> heads.put(signer.scope(), ScopeHead.empty(signer.scope())));
    new BatchIndex(backend).heads().forEach(head -> heads.replace(head.scope(), head));
    extras = directory.extras();
  }

  List<ListedSigner> signers() {
    return signers;
  }

  List<ScopeHead> heads() {
    return List.copyOf(heads.values());
  }

  boolean isOwn(String scope) {
    return ownScopes.contains(scope);
  }

  /** Whether the previous list is young, and says all that this one would. */
  boolean isNeedless() {
    return previous != null
        && now >= previous.issuedAt()
        && now < previous.issuedAt() + RENEW_AFTER.toSeconds()
        && inputs().equals(previous.extras().map(NOTES).find(INPUTS))
        && heads.keySet().stream().allMatch(scope -> now < progress(scope).nextExpiry());
  }

  /** Uploads the segments that are new, and returns the signed list that names them. */
  Bytes build(boolean fromScratch) {
    // Following the clock keeps the sequence growing even if the last list was lost.
    long sequence =
        Math.max(previous == null ? 0 : previous.sequence() + 1, backend.clock().millis());
    List<Scope> scopes = new ArrayList<>();
    CborMap progressByScope = CborMap.EMPTY;
    for (ScopeHead head : heads.values()) {
      Progress progress =
          new ScopeUpdate(backend, head, sequence)
              .from(fromScratch ? Progress.UNKNOWN : progress(head.scope()));
      progressByScope = progressByScope.with(head.scope(), progress.toCbor());
      boolean own = isOwn(head.scope());
      scopes.add(
          new Scope(
              new ScopeId(head.scope()),
              own ? now : seconds(head.asOf()),
              own ? nextUpdate : seconds(head.freshUntil()),
              progress.hashes()));
    }
    uploadAttachments(fromScratch);
    CborMap notes = CborMap.EMPTY.with(INPUTS, inputs()).with(SCOPES, progressByScope);
    List<Signer> listed =
        Stream.concat(signers.stream(), withdrawn.stream()).map(ListedSigner::toSigner).toList();
    Bytes signed =
        new TrustList(sequence, now, nextUpdate, listed, scopes, extras.map().with(NOTES, notes))
            .sign(backend.keys().sealer(keys.keyId(), Algorithm.ECDSA), keys.handovers());
    if (signed.length() > TrustList.MAX_BYTES) {
      throw new UnavailableException("publishing a list too large for verifiers to accept", null);
    }
    return signed;
  }

  private void uploadAttachments(boolean all) {
    extras
        .attachments()
        .forEach(
            (hash, content) -> {
              if (all || previous == null || !previous.attachments().containsValue(hash)) {
                backend.site().put(TrustList.SEGMENTS_PATH + hash.hex(), content);
              }
            });
  }

  /** How far the previous list had got. */
  Progress progress(String scopeId) {
    if (previous != null) {
      for (Scope scope : previous.scopes()) {
        if (scope.id().name().equals(scopeId)) {
          return Progress.fromCbor(previous.extras().map(NOTES).map(SCOPES).map(scopeId), scope);
        }
      }
    }
    return Progress.UNKNOWN;
  }

  /** A digest of everything that goes into the list but the time. */
  private Cbor inputs() {
    String json = Json.text(List.of(keys, signers, withdrawn, heads, nextUpdate - now));
    return Cbor.of(JvmCrypto.digest(Bytes.utf8(json).concat(extras.map().encode())));
  }

  private static long seconds(@Nullable Instant time) {
    return time == null ? 0 : time.getEpochSecond();
  }
}
