package org.cardseal.publishing.list;

import java.util.List;
import java.util.Optional;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.authority.keys.PublisherKeys;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.platform.ports.Records;
import org.cardseal.publishing.batch.EntrySet;
import org.cardseal.trust.Anchors;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.TrustException;
import org.cardseal.trust.TrustList;

/** The list that is on the site now, checked against the publisher's own keys. */
public record Publication(TrustList list, String version) {
  /** Empty if there is none, or it is not ours. */
  public static Optional<Publication> current(ObjectStore site, Records records) {
    PublisherKeys keys = new Keyring(records).publisher();
    return site.get(TrustList.PATH).flatMap(stored -> verify(stored, keys));
  }

  /** The sequence number last published, from one small record: a cheap sign of a new list. */
  public static long lastSequence(Records records) {
    return SignerFiles.lastSequence(records);
  }

  static Optional<Publication> verify(ObjectStore.Stored stored, PublisherKeys keys) {
    try {
      TrustList list =
          TrustList.verify(stored.content(), Anchors.of(keys.pinned()), new JvmCrypto());
      return Optional.of(new Publication(list, stored.version()));
    } catch (TrustException notOurs) {
      return Optional.empty();
    }
  }

  /** Every entry that this list gives as revoked in a scope. */
  public EntrySet revoked(ObjectStore site, ScopeId scope) {
    return SegmentStack.entries(site, segments(list, scope));
  }

  /** As {@link #revoked}, or none if one of the scope's segments is lost. */
  public EntrySet surviving(ObjectStore site, ScopeId scope) {
    return SegmentStack.surviving(site, segments(list, scope));
  }

  /** Whether every file that the list names is on the site, and has its hash. */
  boolean isWhole(ObjectStore site) {
    return list.files().stream().allMatch(hash -> SegmentStack.file(site, hash).isPresent());
  }

  static List<Bytes> segments(TrustList list, ScopeId scope) {
    return list.scopes().stream()
        .filter(candidate -> candidate.id().equals(scope))
        .flatMap(found -> found.segments().stream())
        .toList();
  }
}
