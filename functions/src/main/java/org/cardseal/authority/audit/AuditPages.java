package org.cardseal.authority.audit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardseal.platform.index.Backfill;
import org.cardseal.platform.index.Range;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Records;

/** Reads the trail in order of time. */
public final class AuditPages {
  static final int MAX_PAGE = 1000;

  private static final String TOKEN = "token";
  private static final String PERSON = "person";
  private static final String SUCCESSOR = "successor";

  private final Records records;
  private final Supplier<Map<String, String>> tokenNames;
  private final Function<Set<String>, Map<String, String>> serials;

  /**
   * Takes what turns identifiers into words.
   *
   * @param tokenNames gives each token's and each person's name by its identifier
   * @param serials gives the serials of some cards by their identifiers
   */
  public AuditPages(
      Records records,
      Supplier<Map<String, String>> tokenNames,
      Function<Set<String>, Map<String, String>> serials) {
    this.records = records;
    this.tokenNames = tokenNames;
    this.serials = serials;
  }

  /** For a query that few entries match: the first {@value #MAX_PAGE}. */
  public List<AuditPage.Entry> few(AuditQuery query) {
    return page(query, "", MAX_PAGE).entries();
  }

  /** {@code after} is empty for the first page. */
  AuditPage page(AuditQuery query, String after, int limit) {
    Map<String, String> tokens = tokenNames.get();
    Set<String> actors = new TreeSet<>(Set.of(query.actor()));
    tokens.forEach(
        (id, name) -> {
          if (name.equalsIgnoreCase(query.actor())) {
            actors.add(id);
          }
        });
    Range range = after.isEmpty() ? query.range(actors) : query.range(actors).after(after);
    Range.Page page =
        range.page(records, limit, item -> query.matches(AuditTrail.Entry.in(item), actors));
    Map<String, String> successors =
        serials.apply(
            page.records().stream()
                .flatMap(
                    item -> Stream.ofNullable(AuditTrail.Entry.in(item).details().get(SUCCESSOR)))
                .collect(Collectors.toSet()));
    return new AuditPage(
        page.records().stream().map(item -> view(item, tokens, successors)).toList(),
        page.next(),
        (query.isFiltered() && !new Backfill(records).isDone()) ? true : null);
  }

  static AuditPage.Entry view(
      Item item, Map<String, String> tokens, Map<String, String> successors) {
    AuditTrail.Entry entry = AuditTrail.Entry.in(item);
    Map<String, String> names = new TreeMap<>();
    Map.of(TOKEN, tokens, PERSON, tokens, SUCCESSOR, successors)
        .forEach(
            (detail, known) ->
                Optional.ofNullable(entry.details().get(detail))
                    .map(known::get)
                    .ifPresent(name -> names.put(detail, name)));
    return new AuditPage.Entry(
        item.key().sort(),
        tokens.getOrDefault(entry.actor(), entry.actor()),
        entry.at(),
        entry.actor(),
        entry.action(),
        entry.details(),
        names);
  }
}
