package org.cardseal.authority.audit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;

/** Reads the trail in order of time, by merging its shards. */
final class AuditPages {
  private AuditPages() {}

  /** Up to {@code limit} entries placed after {@code after}. Fewer means that there are no more. */
  static List<Item> read(Records records, String after, int limit) {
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
