package org.cardseal.federation.sources;

import java.util.List;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.platform.ports.Time;
import org.cardseal.publishing.index.PartFiles;
import org.cardseal.publishing.index.ScopeIds;
import org.jspecify.annotations.Nullable;

/** What an admin does with sources. */
public final class Following {
  /** {@code created} is false if it replaced or repeated the terms of a source. */
  record Added(SourceView source, boolean created) {}

  /** {@code followed} says whether an authority with its number is a source already. */
  record Preview(SourceView source, boolean followed) {}

  private final Sources sources;
  private final SourceRequest requests;
  private final SourcePulls pulls;
  private final ObjectStore objects;
  private final ScopeIds ids;
  private final Time time;

  public Following(
      Sources sources,
      SourceRequest requests,
      SourcePulls pulls,
      ObjectStore objects,
      ScopeIds ids,
      Time time) {
    this.sources = sources;
    this.requests = requests;
    this.pulls = pulls;
    this.objects = objects;
    this.ids = ids;
    this.time = time;
  }

  /** What {@link #add} would follow. Nothing is stored. */
  Preview preview(Fields fields) {
    Source source = requests.read(fields);
    return new Preview(view(source, null), sources.find(source.id()).isPresent());
  }

  SourceView one(String id) {
    return view(sources.named(id), null);
  }

  Added add(Caller caller, Fields fields) {
    Source source = requests.read(fields);
    boolean created = sources.store(caller, source);
    return new Added(view(sources.named(source.id()), null), created);
  }

  List<SourceView> page(String after, int size) {
    return sources.all(after).limit(size).map(source -> view(source, null)).toList();
  }

  /** Pulls one source, within the time of a request. */
  SourceView pull(String id) {
    pulls.pull(sources.named(id).id(), requests.fetcher());
    Source source = sources.named(id);
    return view(
        source,
        Offers.read(source, new PartFiles(objects, source.partPrefix()), ids)
            .map(SourceView.Offered::of)
            .orElse(null));
  }

  void remove(Caller caller, String id) {
    sources.remove(caller, sources.named(id));
  }

  private SourceView view(Source source, SourceView.@Nullable Offered offered) {
    return SourceView.of(source, sources.head(source), time.now(), offered);
  }
}
