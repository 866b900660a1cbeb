package org.cardseal.federation.sources;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.federation.pulling.Feeds;
import org.cardseal.platform.download.DownloadException;
import org.cardseal.platform.download.Fetcher;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Reasons;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.platform.ports.Time;
import org.cardseal.publishing.index.PartFiles;
import org.cardseal.trust.TrustIndex;

/**
 * Brings our copies of the sources' indexes up to date. Whatever fails, the last good copy stays.
 */
public final class SourcePulls implements Feeds {
  /** How far a source's clock may be ahead of ours. */
  private static final Duration CLOCK_TOLERANCE = Duration.ofMinutes(5);

  /** However far off its next update is, a source this long silent is not believed. */
  private static final Duration LONGEST_FRESHNESS = Duration.ofDays(90);

  /** Room for the largest index that a Cardseal makes, with the parts above its base. */
  private static final int MAX_BYTES = 96 << 20;

  /** An authority's own million revocations take 8 MB, and 10 MB with the parts above the base. */
  private static final int MAX_OWN_BYTES = 16 << 20;

  private final Sources sources;
  private final ObjectStore objects;
  private final Time time;

  public SourcePulls(Sources sources, ObjectStore objects, Time time) {
    this.sources = sources;
    this.objects = objects;
    this.time = time;
  }

  @Override
  public String kind() {
    return "source";
  }

  @Override
  public List<String> ids() {
    return sources.all("").map(Source::id).toList();
  }

  @Override
  public void pull(String id, Fetcher fetcher) {
    sources
        .find(id)
        .ifPresent(source -> pull(source, new SourceSite(fetcher, source.url(), source.anchors())));
  }

  private void pull(Source source, SourceSite site) {
    // After a restore or damage, the record may name parts that are gone.
    boolean inDoubt = sources.head(source).lacksConfirmation();
    Source.Copy last = source.copy();
    boolean isWhole =
        !inDoubt
            && source.failure() == null
            && (source.terms().ownOnly() || last == null || !last.others().isEmpty());
    Set<Bytes> needed = new HashSet<>(Source.Held.hashes(source.parts()));
    int held = needed.size();
    Source next;
    try {
      Optional<SourceSite.Fetched> fetched =
          site.index(last != null && isWhole ? last.version() : Fetcher.Version.NONE);
      if (fetched.isPresent()) {
        needed.addAll(fetched.get().index().own());
        needed.addAll(source.terms().ownOnly() ? List.of() : fetched.get().index().others());
      }
      next =
          source.after(
              fetched.isPresent() ? download(source, site, fetched.get(), inDoubt) : last, null);
    } catch (IOException | MalformedException e) {
      next = source.after(last, Reasons.of(e));
    }
    // Listed before the commit, so that what a later pull stores is not among them.
    List<String> stored = needed.size() == held ? List.of() : objects.list(source.folder());
    if (sources.pulled(source, next, /* confirmed= */ next.failure() == null)) {
      // The publisher may still be reading the last copy, so that goes only with the next change.
      Set<String> kept =
          needed.stream().map(hash -> source.partPrefix() + hash.hex()).collect(Collectors.toSet());
      stored.stream().filter(name -> !kept.contains(name)).forEach(objects::delete);
    }
  }

  private Source.Copy download(
      Source source, SourceSite site, SourceSite.Fetched fetched, boolean inDoubt)
      throws IOException {
    TrustIndex index = fetched.index();
    requireInOrder(source, index);
    Map<Bytes, Source.Held> known = new HashMap<>();
    if (!inDoubt) {
      source.parts().forEach(part -> known.put(part.hash(), part));
    }
    List<Source.Held> own = hold(source, site, index.own(), known, MAX_OWN_BYTES);
    List<Source.Held> others =
        source.terms().ownOnly() ? List.of() : hold(source, site, index.others(), known, MAX_BYTES);
    long nextUpdate =
        Math.min(index.nextUpdate(), index.issuedAt() + LONGEST_FRESHNESS.toSeconds());
    return new Source.Copy(
        index.sequence(),
        Instant.ofEpochSecond(index.issuedAt()),
        Instant.ofEpochSecond(nextUpdate),
        fetched.version(),
        own,
        others);
  }

  private void requireInOrder(Source source, TrustIndex index) throws IOException {
    Source.Copy last = source.copy();
    if (!SourceSite.publisher(index).id().equals(source.id())) {
      throw new DownloadException(
          Coded.of(
              "source-renumbered", "its list is now that of an authority with another number"));
    } else if (index.issuedAt() > time.now().plus(CLOCK_TOLERANCE).getEpochSecond()) {
      throw new DownloadException(
          Coded.of("source-list-in-future", "its list is dated in the future"));
    } else if (index.issuedAt() <= 0 || index.nextUpdate() < index.issuedAt()) {
      throw new IOException("its list's dates are impossible");
    } else if (last != null && index.sequence() < last.sequence()) {
      throw new DownloadException(
          Coded.of("source-list-older", "its list is older than one already seen"));
    }
  }

  /**
   * Each part is stored as it arrives, so that a pull which runs out of time is resumed by the
   * next.
   */
  private List<Source.Held> hold(
      Source source,
      SourceSite site,
      List<Bytes> hashes,
      Map<Bytes, Source.Held> known,
      int maxBytes)
      throws IOException {
    PartFiles files = new PartFiles(objects, source.partPrefix());
    List<Source.Held> held = new ArrayList<>();
    long bytes = 0;
    for (Bytes hash : hashes) {
      Source.Held part = known.get(hash);
      if (part == null) {
        Bytes content = files.content(hash).orElse(null);
        if (content == null) {
          content = site.part(hash);
          objects.put(source.partPrefix() + hash.hex(), content);
        }
        part = new Source.Held(hash, content.length());
      }
      held.add(part);
      bytes += part.size();
      if (bytes > maxBytes) {
        throw new DownloadException(
            Coded.of("source-list-too-large", "its list is larger than {} MiB", maxBytes >> 20));
      }
    }
    return held;
  }
}
