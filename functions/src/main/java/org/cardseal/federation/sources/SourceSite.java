package org.cardseal.federation.sources;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.cardseal.authority.keys.Authority;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.platform.download.DownloadException;
import org.cardseal.platform.download.Fetcher;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Refusal;
import org.cardseal.trust.Anchors;
import org.cardseal.trust.Part;
import org.cardseal.trust.TrustException;
import org.cardseal.trust.TrustIndex;
import org.cardseal.trust.TrustList;

/** Downloads a source's index and parts, and believes them only under the pinned keys. */
final class SourceSite {
  /** An index, and what tells later whether it has changed. */
  record Fetched(TrustIndex index, Fetcher.Version version) {}

  private final Fetcher fetcher;
  private final String url;
  private final Anchors anchors;

  SourceSite(Fetcher fetcher, String url, List<Bytes> anchors) {
    this.fetcher = fetcher;
    this.url = url;
    this.anchors = Anchors.of(anchors);
  }

  /** Empty if it is still the {@code known} one. */
  Optional<Fetched> index(Fetcher.Version known) throws IOException {
    Optional<Fetcher.Download> download =
        fetcher.get(Fetcher.url(url + TrustIndex.PATH), known, TrustIndex.MAX_BYTES);
    if (download.isEmpty()) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          new Fetched(
              TrustIndex.verify(download.get().body(), anchors, new JvmCrypto()),
              download.get().version()));
    } catch (TrustException e) {
      throw new DownloadException(
          e.kind() == TrustException.Kind.BAD_SIGNATURE
              ? Coded.of("wrong-anchor", "its list is not signed by a key of the anchor")
              : Coded.of("not-a-source", "its list cannot be read"),
          e);
    }
  }

  /** A part's bytes, once they are known to have the hash and to be sound. */
  Bytes part(Bytes hash) throws IOException {
    Bytes content =
        fetcher
            .get(
                Fetcher.url(url + TrustList.SEGMENTS_PATH + hash.hex()),
                Fetcher.Version.NONE,
                Part.MAX_BYTES)
            .orElseThrow()
            .body();
    if (!JvmCrypto.digest(content).equals(hash)) {
      throw new IOException("a part is not the one that its list names");
    }
    try {
      Part.decode(content);
    } catch (MalformedException e) {
      throw new IOException("a part of its list cannot be read: " + e.rule(), e);
    }
    return content;
  }

  /** The authority that an index names as its publisher. */
  static Authority publisher(TrustIndex index) throws IOException {
    try {
      return Authority.of(
          index.publisher().name(), index.publisher().country(), index.publisher().number());
    } catch (Refusal e) {
      throw new IOException("its list names no authority that can be followed", e);
    }
  }
}
