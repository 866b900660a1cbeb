package org.cardseal.trust;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardseal.bytes.Bytes;
import org.cardseal.cbor.CborMap;
import org.cardseal.revocation.Segment;
import org.jspecify.annotations.Nullable;

/** What a verifier trusts: the signers and, if it came from a trust list, the revocations. */
public final class TrustStore {
  /**
   * Signers are indexed by this much of their thumbprint: the shortest key identifier of any
   * format.
   */
  private static final int INDEXED_BYTES = 8;

  /** What is known of a credential's revocation. */
  public enum Standing {
    NOT_REVOKED,
    REVOKED,
    /** The data does not list it, but is too old to rely on. */
    STALE,
    /** A segment that could decide is missing. */
    INCOMPLETE,
    /** The store holds only certificates, and no revocations. */
    NOT_CHECKED
  }

  private final List<Signer> signers;
  private final Map<Bytes, List<Signer>> byKeyId = new HashMap<>();
  private final Map<ScopeId, Scope> scopes = new HashMap<>();
  private final Map<Bytes, Segment> segments;

  /** Each scope's segments, newest first, with null for one that is missing. */
  private final Map<ScopeId, List<@Nullable Segment>> segmentsByScope = new HashMap<>();

  private final Map<String, Bytes> attachmentHashes;
  private final Map<Bytes, CborMap> attachments;
  private final @Nullable TrustList list;

  private TrustStore(
      List<Signer> signers,
      @Nullable TrustList list,
      Map<Bytes, Segment> segments,
      Map<Bytes, CborMap> attachments) {
    this.signers = List.copyOf(signers);
    this.list = list;
    this.segments = new HashMap<>(segments);
    this.attachments = new HashMap<>(attachments);
    attachmentHashes = list == null ? Map.of() : list.attachments();
    for (Signer signer : signers) {
      byKeyId
          .computeIfAbsent(signer.thumbprint().slice(0, INDEXED_BYTES), id -> new ArrayList<>())
          .add(signer);
    }
    if (list != null) {
      for (Scope scope : list.scopes()) {
        List<@Nullable Segment> newestFirst = new ArrayList<>();
        scope.segments().forEach(hash -> newestFirst.add(0, segments.get(hash)));
        scopes.put(scope.id(), scope);
        segmentsByScope.put(scope.id(), newestFirst);
      }
    }
  }

  /** Trusts these signers as they stand. Revocation is not checked. */
  public static TrustStore withoutRevocation(List<Signer> signers) {
    return new TrustStore(signers, null, Map.of(), Map.of());
  }

  static TrustStore of(
      TrustList list, Map<Bytes, Segment> segments, Map<Bytes, CborMap> attachments) {
    return new TrustStore(list.signers(), list, segments, attachments);
  }

  /** The verified list behind this store, if there is one. */
  public Optional<TrustList> list() {
    return Optional.ofNullable(list);
  }

  public List<Signer> signers() {
    return signers;
  }

  /**
   * The signers whose thumbprint is, or starts with, {@code keyId} (8 bytes or more). A withdrawn
   * one is left out, as whoever has its key could otherwise show any text under its name.
   */
  public List<Signer> find(Bytes keyId) {
    List<Signer> found = new ArrayList<>();
    if (keyId.length() >= INDEXED_BYTES) {
      for (Signer signer : byKeyId.getOrDefault(keyId.slice(0, INDEXED_BYTES), List.of())) {
        if (signer.thumbprint().startsWith(keyId) && !signer.permissions().isNone()) {
          found.add(signer);
        }
      }
    }
    return found;
  }

  /** Whether every file that the list names is at hand. */
  public boolean isComplete() {
    return list == null
        || (segments.keySet().containsAll(list.segments())
            && attachments.keySet().containsAll(attachmentHashes.values()));
  }

  /** Whether the list names this attachment, which may still have failed to arrive. */
  public boolean expectsAttachment(String name) {
    return attachmentHashes.containsKey(name);
  }

  public @Nullable CborMap attachment(String name) {
    Bytes hash = attachmentHashes.get(name);
    return hash == null ? null : attachments.get(hash);
  }

  /**
   * When the revocations that count against {@code signer} were last known to be complete, or 0 if
   * never.
   */
  public long asOf(Signer signer) {
    Scope scope = scopes.get(signer.scope());
    return scope == null || list == null ? 0 : Math.min(scope.asOf(), list.issuedAt());
  }

  /** Looks up a credential, which is revoked if any of its {@code entries} is. */
  public Standing standing(Signer signer, List<Bytes> entries, long now) {
    if (list == null) {
      return Standing.NOT_CHECKED;
    }
    Scope scope = scopes.get(signer.scope());
    List<@Nullable Segment> newestFirst = segmentsByScope.get(signer.scope());
    if (scope == null || newestFirst == null) {
      return Standing.INCOMPLETE;
    }
    Standing standing =
        now > Math.min(scope.freshUntil(), list.nextUpdate())
            ? Standing.STALE
            : Standing.NOT_REVOKED;
    for (Bytes entry : entries) {
      Standing found = search(newestFirst, entry);
      if (found == Standing.REVOKED) {
        return found;
      } else if (found == Standing.INCOMPLETE) {
        standing = found;
      }
    }
    return standing;
  }

  Map<Bytes, Segment> segments() {
    return segments;
  }

  Map<Bytes, CborMap> attachments() {
    return attachments;
  }

  private static Standing search(List<@Nullable Segment> newestFirst, Bytes entry) {
    Standing unlisted = Standing.NOT_REVOKED;
    for (Segment segment : newestFirst) {
      if (segment == null) {
        unlisted = Standing.INCOMPLETE;
      } else if (segment.adds(entry)) {
        return Standing.REVOKED;
      } else if (segment.removes(entry)) {
        break;
      }
    }
    return unlisted;
  }
}
