package org.cardseal.trust;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.cbor.Cbor;
import org.cardseal.cbor.CborMap;
import org.cardseal.crypto.Crypto;
import org.cardseal.revocation.Segment;
import org.cardseal.trust.TrustException.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a verifier's copy of the trust data. It downloads only the segments that it lacks, and
 * stores the list last, so that an interrupted refresh leaves the last good data. It is not
 * thread-safe, but the stores that it returns are.
 */
public final class TrustSync {
  /** The version of the cache's layout. Every name in the cache starts with it. */
  private static final String LAYOUT = "v1-";

  private static final String LIST = LAYOUT + "list.cose";

  private final Anchors anchors;
  private final Crypto crypto;
  private final TrustCache cache;
  private @Nullable TrustStore current;

  /** The cache's list when it was last looked at, so that it is verified only when it changes. */
  private @Nullable Bytes seen;

  public TrustSync(Anchors anchors, Crypto crypto, TrustCache cache) {
    this.anchors = anchors;
    this.crypto = crypto;
    this.cache = cache;
  }

  /**
   * The best data at hand, without the network: this looks in the cache, where another window or
   * process may have stored a newer list. Empty before the first list is fetched.
   */
  public Optional<TrustStore> current() throws IOException {
    Bytes signed = cache.get(LIST);
    if (signed != null && (!signed.equals(seen) || current == null || !current.isComplete())) {
      TrustList list = verified(signed);
      TrustStore stored = list == null ? null : new Parts(list).store();
      if (stored != null && isBetter(stored)) {
        current = stored;
      }
      seen = signed;
    }
    return Optional.ofNullable(current);
  }

  private boolean isBetter(TrustStore stored) {
    if (current == null) {
      return true;
    }
    long lead = stored.list().orElseThrow().sequence() - current.list().orElseThrow().sequence();
    return lead > 0 || (lead == 0 && stored.isComplete() && !current.isComplete());
  }

  /**
   * Brings the data up to date.
   *
   * @throws TrustException if the list is refused or a download fails; {@link #current} then still
   *     gives the last good data or, on a first run, the list with the segments that did arrive
   */
  public TrustStore refresh(TrustSource source) throws TrustException {
    try {
      Bytes signed = source.fetch(TrustList.PATH, TrustList.MAX_BYTES);
      TrustList list = TrustList.verify(signed, anchors, crypto);

      refuseRollback(list, current().flatMap(TrustStore::list).orElse(null));
      Parts parts = new Parts(list);
      try {
        parts.download(source);
      } catch (IOException e) {
        if (current == null || !current.isComplete()) {
          adopt(signed, parts);
        }
        throw e;
      }
      return adopt(signed, parts);
    } catch (IOException e) {
      throw new TrustException(
          Kind.UNAVAILABLE, "The trust data could not be refreshed: " + e.getMessage() + ".", e);
    }
  }

  private static void refuseRollback(TrustList offered, @Nullable TrustList known)
      throws TrustException {
    if (known != null && offered.sequence() < known.sequence()) {
      throw new TrustException(
          Kind.ROLLED_BACK, "The trust list is refused: it is older than one already seen.", null);
    }
  }

  private @Nullable TrustList verified(Bytes signed) {
    try {
      return TrustList.verify(signed, anchors, crypto);
    } catch (TrustException damagedOrNoLongerPinned) {
      return null;
    }
  }

  /** The segments and attachments of one list, as far as they have been found. */
  private final class Parts {
    private final TrustList list;
    private final Map<Bytes, Segment> segments = new HashMap<>();
    private final Map<Bytes, CborMap> attachments = new HashMap<>();

    /** Starts with those in memory or in the cache. */
    Parts(TrustList list) throws IOException {
      this.list = list;
      for (Bytes hash : list.files()) {
        if (current != null && current.segments().containsKey(hash)) {
          segments.put(hash, current.segments().get(hash));
        } else if (current != null && current.attachments().containsKey(hash)) {
          attachments.put(hash, current.attachments().get(hash));
        } else {
          accept(hash, cache.get(name(hash)));
        }
      }
    }

    void download(TrustSource source) throws IOException {
      for (Bytes hash : list.files()) {
        if (!segments.containsKey(hash) && !attachments.containsKey(hash)) {
          int limit = isAttachment(hash) ? TrustList.MAX_ATTACHMENT_BYTES : Segment.MAX_BYTES;
          Bytes content = source.fetch(TrustList.SEGMENTS_PATH + hash.hex(), limit);
          if (!accept(hash, content)) {
            String file = isAttachment(hash) ? "an attachment" : "a revocation segment";
            throw new IOException(file + " is not the one that the list names");
          }
          cache.put(name(hash), content);
        }
      }
    }

    TrustStore store() {
      return TrustStore.of(list, segments, attachments);
    }

    private boolean accept(Bytes hash, @Nullable Bytes content) {
      if (content == null || !crypto.sha256(content).equals(hash)) {
        return false;
      }
      try {
        if (isAttachment(hash)) {
          attachments.put(hash, Cbor.decode(content).asMap("an attachment"));
        } else {
          segments.put(hash, Segment.decode(content));
        }
        return true;
      } catch (MalformedException unreadable) {
        return false;
      }
    }

    private boolean isAttachment(Bytes hash) {
      return list.attachments().containsValue(hash);
    }
  }

  private TrustStore adopt(Bytes signed, Parts parts) throws IOException {
    TrustStore store = parts.store();
    current = store;
    cache.put(LIST, signed);
    seen = signed;
    Set<String> needed = new HashSet<>();
    needed.add(LIST);
    parts.list.files().forEach(hash -> needed.add(name(hash)));
    cache.retain(needed);
    return store;
  }

  private static String name(Bytes hash) {
    return LAYOUT + hash.hex();
  }
}
