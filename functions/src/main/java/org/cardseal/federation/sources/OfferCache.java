package org.cardseal.federation.sources;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.platform.ports.SideBySide;
import org.cardseal.publishing.batch.ScopeHead;
import org.cardseal.publishing.index.PartFiles;
import org.cardseal.publishing.index.ScopeIds;
import org.jspecify.annotations.Nullable;

/** What each source offers. Its parts are read again only when its head has changed. */
final class OfferCache {
  /** Twenty sources that each list the whole Union. In memory they take about twice this. */
  private static final long MAX_BYTES = 320 << 20;

  /** A source as last read. {@code offers} is null if a part of our copy is lost. */
  record Read(@Nullable String digest, Source source, PartFiles files, @Nullable Offers offers) {}

  private final Sources sources;
  private final ObjectStore objects;
  private final ScopeIds ids;
  private final Map<String, Read> read = new HashMap<>();

  /** Those that were not read for want of room, which another's change may have made. */
  private final Set<String> crowdedOut = new HashSet<>();

  OfferCache(Sources sources, ObjectStore objects, ScopeIds ids) {
    this.sources = sources;
    this.objects = objects;
    this.ids = ids;
  }

  /** By identifier, those of these sources that are still there. */
  Map<String, Read> of(List<ScopeHead> heads) {
    read.keySet().retainAll(heads.stream().map(Source::idOf).collect(Collectors.toSet()));
    List<String> changed = heads.stream().filter(this::hasChanged).map(Source::idOf).toList();
    Map<String, Source> all = new HashMap<>();
    read.forEach((id, one) -> all.put(id, one.source()));
    List<Source> toRead = new ArrayList<>(sources.findAll(changed));
    toRead.forEach(source -> all.put(source.id(), source));
    crowdedOut.clear();
    long room = MAX_BYTES;
    // The smallest go first, so that large ones crowd out only each other.
    for (Map.Entry<String, Source> one :
        all.entrySet().stream()
            .sorted(Comparator.comparingLong(entry -> entry.getValue().bytes()))
            .toList()) {
      Source source = one.getValue();
      room -= source.bytes();
      if (room < 0) {
        crowdedOut.add(one.getKey());
        toRead.remove(source);
        read.put(
            one.getKey(),
            new Read(
                source.digest(),
                source,
                files(source),
                Offers.none(
                    source,
                    Coded.of(
                        "sources-too-large",
                        "everything is left out, as the sources' lists are together larger than {} MiB",
                        MAX_BYTES >> 20))));
      }
    }
    SideBySide.map(toRead, this::load).forEach(one -> read.put(one.source().id(), one));
    return Collections.unmodifiableMap(read);
  }

  private boolean hasChanged(ScopeHead head) {
    Read last = read.get(Source.idOf(head));
    return last == null
        || last.offers() == null
        || crowdedOut.contains(Source.idOf(head))
        || !Objects.equals(last.digest(), head.snapshot());
  }

  /** A town's few parts are not kept, as what is admitted of them is all that is needed. */
  private Read load(Source source) {
    Read last = read.get(source.id());
    PartFiles files = last == null ? files(source) : last.files();
    Offers offers = Offers.read(source, files, ids).orElse(null);
    return new Read(
        source.digest(), source, source.terms().ownOnly() ? files(source) : files, offers);
  }

  private PartFiles files(Source source) {
    return new PartFiles(objects, source.partPrefix());
  }
}
