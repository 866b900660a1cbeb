package org.cardseal.trust;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardseal.bytes.Bytes;
import org.cardseal.cbor.Cbor;
import org.cardseal.cbor.CborMap;
import org.cardseal.crypto.Crypto;
import org.cardseal.revocation.Layer;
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
    /** A file that could decide is missing. */
    INCOMPLETE,
    /** The store holds only certificates, and no revocations. */
    NOT_CHECKED
  }

  /**
   * One scope's revocations.
   *
   * @param newestFirst has null for a layer that is missing
   * @param followed whether the publisher has them from another publisher
   */
  private record Revocations(
      long asOf, long freshUntil, List<@Nullable Layer> newestFirst, boolean followed) {}

  private final List<Signer> signers = new ArrayList<>();
  private final Map<Bytes, List<Signer>> byKeyId = new HashMap<>();
  private final Map<ScopeId, Revocations> scopes = new HashMap<>();
  private final Map<ScopeId, IssuerContact> contacts = new HashMap<>();
  private final @Nullable ListFiles files;
  private final boolean complete;
  private final boolean lacksPart;

  /** Hashes a credential's entries, if they are published in that form. */
  private final @Nullable Crypto hashing;

  private TrustStore(List<Signer> signers) {
    files = null;
    complete = true;
    lacksPart = false;
    hashing = null;
    add(signers);
  }

  /** The files must not change afterwards. */
  TrustStore(ListFiles files, Crypto crypto) {
    this.files = files;
    complete = files.hasAll();
    lacksPart = files.lacksPart();
    hashing = files.list instanceof TrustIndex ? crypto : null;
    if (files.list instanceof TrustIndex index) {
      addParts(index.own(), files.parts);
      addParts(index.others(), files.parts);
    } else if (files.list instanceof TrustList list) {
      add(list.signers());
      for (Scope scope : list.scopes()) {
        List<@Nullable Layer> newestFirst = new ArrayList<>();
        scope.segments().forEach(hash -> newestFirst.add(0, files.segments.get(hash)));
        scopes.put(
            scope.id(), new Revocations(scope.asOf(), scope.freshUntil(), newestFirst, false));
      }
    }
  }

  private void addParts(List<Bytes> hashes, Map<Bytes, Part> parts) {
    List<Part> found = new ArrayList<>();
    for (Bytes hash : hashes) {
      Part part = parts.get(hash);
      if (part != null) {
        found.add(part);
      }
    }
    for (Listing listing : Listing.fold(found).values()) {
      List<@Nullable Layer> newestFirst = new ArrayList<>();
      listing.layers().forEach(layer -> newestFirst.add(0, layer));
      if (found.size() < hashes.size()) {
        // The part that is missing could say anything of any of these scopes.
        newestFirst.add(0, null);
      }
      Revocations revocations =
          new Revocations(
              listing.asOf(), listing.freshUntil(), newestFirst, !listing.route().isEmpty());
      ScopeId scope = Listing.scopeOf(listing.id());
      if (scopes.putIfAbsent(scope, revocations) == null) {
        add(listing.signers());
        if (!listing.contact().isNone()) {
          contacts.put(scope, listing.contact());
        }
      }
    }
  }

  private void add(List<Signer> more) {
    for (Signer signer : more) {
      signers.add(signer);
      byKeyId
          .computeIfAbsent(signer.thumbprint().slice(0, INDEXED_BYTES), id -> new ArrayList<>())
          .add(signer);
    }
  }

  /** Trusts these signers as they stand. Revocation is not checked. */
  public static TrustStore withoutRevocation(List<Signer> signers) {
    return new TrustStore(signers);
  }

  /** The verified list behind this store, if there is one. */
  public Optional<SignedList> list() {
    return files == null ? Optional.empty() : Optional.of(files.list);
  }

  public List<Signer> signers() {
    return Collections.unmodifiableList(signers);
  }

  /** Whether the publisher lists {@code signer} on another publisher's word. */
  public boolean isFollowed(Signer signer) {
    Revocations scope = scopes.get(signer.scope());
    return scope != null && scope.followed();
  }

  /** How to reach the authority behind {@code signer}, if an index says. */
  public @Nullable IssuerContact contact(Signer signer) {
    return contacts.get(signer.scope());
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
    return complete;
  }

  /** Whether the publisher may list signers that have not reached this store. */
  public boolean mayLackSigners() {
    return lacksPart
        || (files != null && Cbor.of(true).equals(files.list.extras().find(TrustList.PARTIAL)));
  }

  /** Whether the list names this attachment, which may still have failed to arrive. */
  public boolean expectsAttachment(String name) {
    return files != null && files.attachmentHashes.containsKey(name);
  }

  public @Nullable CborMap attachment(String name) {
    return files == null ? null : files.attachments.get(files.attachmentHashes.get(name));
  }

  /**
   * When the revocations that count against {@code signer} were last known to be complete, or 0 if
   * never.
   */
  public long asOf(Signer signer) {
    Revocations scope = scopes.get(signer.scope());
    return scope == null || files == null ? 0 : Math.min(scope.asOf(), files.list.issuedAt());
  }

  /** Looks up a credential, which is revoked if any of its {@code entries} is. */
  public Standing standing(Signer signer, List<Bytes> entries, long now) {
    if (files == null) {
      return Standing.NOT_CHECKED;
    }
    Revocations scope = scopes.get(signer.scope());
    if (scope == null) {
      return Standing.INCOMPLETE;
    }
    Standing standing =
        now > Math.min(scope.freshUntil(), files.list.nextUpdate())
            ? Standing.STALE
            : Standing.NOT_REVOKED;
    for (Bytes entry : entries) {
      Standing found = search(scope.newestFirst(), hashing == null ? entry : hashing.sha256(entry));
      if (found == Standing.REVOKED) {
        return found;
      } else if (found == Standing.INCOMPLETE) {
        standing = found;
      }
    }
    return standing;
  }

  @Nullable ListFiles files() {
    return files;
  }

  private static Standing search(List<@Nullable Layer> newestFirst, Bytes entry) {
    Standing unlisted = Standing.NOT_REVOKED;
    for (Layer layer : newestFirst) {
      if (layer == null) {
        unlisted = Standing.INCOMPLETE;
      } else if (layer.adds(entry)) {
        return Standing.REVOKED;
      } else if (layer.removes(entry)) {
        break;
      }
    }
    return unlisted;
  }
}
