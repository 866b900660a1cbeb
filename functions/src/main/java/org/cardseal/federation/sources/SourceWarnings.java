package org.cardseal.federation.sources;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.ports.Time;
import org.cardseal.publishing.batch.BatchIndex;
import org.cardseal.publishing.batch.ScopeHead;
import org.cardseal.trust.ScopeId;

/** The status's sentences about sources. */
public final class SourceWarnings {
  /** When a ministry's own line is down, every town fails at once. */
  private static final int MOST = 20;

  /** A sentence may quote a source's certificate, and they must all fit one record. */
  private static final int LONGEST = 600;

  private final Sources sources;
  private final BatchIndex index;
  private final LeftOut leftOut;
  private final Time time;

  public SourceWarnings(Sources sources, BatchIndex index, LeftOut leftOut, Time time) {
    this.sources = sources;
    this.index = index;
    this.leftOut = leftOut;
    this.time = time;
  }

  public List<Coded> all() {
    List<Source> followed = sources.all("").toList();
    if (followed.isEmpty()) {
      return List.of();
    }
    Map<ScopeId, ScopeHead> heads = new HashMap<>();
    index.heads().forEach(head -> heads.put(head.scope(), head));
    List<Coded> stale = new ArrayList<>();
    List<Coded> failed = new ArrayList<>();
    for (Source source : followed) {
      if (!SourceView.isFresh(
          heads.getOrDefault(source.scope(), ScopeHead.empty(source.scope())), time.now())) {
        stale.add(
            Coded.of(
                "source-stale",
                "There is no current list from the source {} ({}), so the cards that we know only through it cannot be shown as valid.",
                source.name(),
                source.id()));
      }
      if (source.codedFailure() != null) {
        failed.add(
            Coded.of(
                "source-pull-failed",
                "The last pull from the source {} ({}) failed: {}.",
                source.name(),
                source.id(),
                source.codedFailure()));
      }
    }
    return Stream.of(
            few(
                stale,
                rest ->
                    Coded.of(
                        "more-sources-stale", "Another {} sources have no current list.", rest)),
            few(
                failed,
                rest ->
                    Coded.of(
                        "more-sources-failed", "Another {} sources' last pulls failed.", rest)),
            leftOut.sentences())
        .flatMap(List::stream)
        .toList();
  }

  /** The first sentences, and one that counts the {@code rest}. */
  static List<Coded> few(List<Coded> all, IntFunction<Coded> rest) {
    Stream<Coded> sentences =
        all.size() <= MOST + 1
            ? all.stream()
            : Stream.concat(all.stream().limit(MOST), Stream.of(rest.apply(all.size() - MOST)));
    return sentences.map(SourceWarnings::shortened).toList();
  }

  private static Coded shortened(Coded sentence) {
    return new Coded(
        cut(sentence.detail()),
        sentence.field(),
        sentence.code(),
        sentence.arguments().stream().map(SourceWarnings::cut).toList(),
        sentence.cause() == null ? null : shortened(sentence.cause()));
  }

  private static String cut(String text) {
    return text.length() <= LONGEST ? text : text.substring(0, LONGEST) + "…";
  }
}
