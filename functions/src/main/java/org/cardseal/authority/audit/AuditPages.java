package org.cardseal.authority.audit;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;

/** Reads the trail in order of time, by merging its shards. */
public final class AuditPages {
  private final Records records;
  private final Supplier<Map<String, String>> actorNames;

  /** {@code actorNames} gives each token's name by its identifier. */
  public AuditPages(Records records, Supplier<Map<String, String>> actorNames) {
    this.records = records;
    this.actorNames = actorNames;
  }

  /** What {@link #page} takes as {@code after} to begin with this day. */
  static String startOf(LocalDate day) {
    return AuditTrail.place(day.atStartOfDay().toInstant(ZoneOffset.UTC));
  }

  /**
   * Up to {@code limit} entries placed after {@code after}, and made before the day {@code end}.
   */
  AuditPage page(String after, LocalDate end, int limit) {
    String endPlace = startOf(end);
    List<Item> items =
        read(after, limit + 1).stream()
            .filter(item -> item.key().sort().compareTo(endPlace) < 0)
            .toList();
    Map<String, String> names = actorNames.get();
    return new AuditPage(
        items.stream().limit(limit).map(item -> view(item, names)).toList(),
        items.size() > limit ? items.get(limit - 1).key().sort() : null);
  }

  private static AuditPage.Entry view(Item item, Map<String, String> names) {
    AuditTrail.Entry entry = item.as(AuditTrail.Entry.class);
    return new AuditPage.Entry(
        item.key().sort(),
        names.getOrDefault(entry.actor(), entry.actor()),
        entry.at(),
        entry.actor(),
        entry.action(),
        entry.details());
  }

  /** Up to {@code limit} entries placed after {@code after}. Fewer means that there are no more. */
  private List<Item> read(String after, int limit) {
    // Twice a shard's fair share, so that one query of each is nearly always enough.
    int pageSize = 2 * limit / AuditTrail.SHARDS + 4;
    List<Shard> shards = new ArrayList<>();
    for (int number = 0; number < AuditTrail.SHARDS; number++) {
      shards.add(new Shard(records, Key.shard(AuditTrail.FAMILY, number), after, pageSize));
    }
    List<Item> merged = new ArrayList<>();
    while (merged.size() < limit) {
      Optional<Shard> earliest =
          shards.stream().filter(Shard::hasNext).min(Comparator.comparing(Shard::nextPlace));
      if (earliest.isEmpty()) {
        break;
      }
      merged.add(earliest.get().waiting.remove());
    }
    return merged;
  }

  private static final class Shard {
    private final Deque<Item> waiting = new ArrayDeque<>();
    private final Records records;
    private final String partition;
    private final int pageSize;
    private String after;
    private boolean ended;

    Shard(Records records, String partition, String after, int pageSize) {
      this.records = records;
      this.partition = partition;
      this.after = after;
      this.pageSize = pageSize;
    }

    boolean hasNext() {
      if (waiting.isEmpty() && !ended) {
        waiting.addAll(records.query(partition, after, pageSize));
        ended = waiting.size() < pageSize;
        after = ended ? after : waiting.getLast().key().sort();
      }
      return !waiting.isEmpty();
    }

    String nextPlace() {
      return waiting.element().key().sort();
    }
  }
}
