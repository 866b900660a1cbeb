package org.cardseal.publishing.batch;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Randomness;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Write;
import org.cardseal.trust.ScopeId;
import org.jspecify.annotations.Nullable;

/** Revocations that are acknowledged but in no batch yet. */
public final class RevocationQueue {
  public static final String FAMILY = "pending";

  private static final int SHARDS = 4;

  /** Taken from each shard before the publisher runs, so that a flood cannot hold the list back. */
  private static final int ROUND = 2500;

  /** A transaction holds the batch, its scope's head, and the removal of each queued entry. */
  private static final int BATCH_SIZE = Records.MAX_AT_ONCE - 2;

  /** A revocation. The other components are as in {@link Batch}. */
  public record Pending(Bytes entry, ScopeId scope, Bytes signer, @Nullable Instant expires) {}

  private record Group(ScopeId scope, Bytes signer, @Nullable Instant expires) {}

  private final Records records;
  private final BatchIndex index;
  private final Randomness random;

  public RevocationQueue(Records records, BatchIndex index, Randomness random) {
    this.records = records;
    this.index = index;
    this.random = random;
  }

  /** The write that queues the revocation of the card with this identifier. */
  public static Write add(String cardId, Pending revocation) {
    return new Write.Put(Item.of(Key.sharded(FAMILY, SHARDS, cardId, cardId), revocation));
  }

  /** How many are queued, counting no more than {@code most}. */
  public int size(int most) {
    int size = 0;
    for (int shard = 0; shard < SHARDS && size < most; shard++) {
      size += records.query(Key.shard(FAMILY, shard), "", most - size).size();
    }
    return size;
  }

  /** How many are in the batches after {@code cursor}, looking at no more than {@code most}. */
  public int batchedAfter(ScopeId scope, long cursor, int most) {
    return index
        .since(scope, cursor)
        .limit(most)
        .mapToInt(it -> it.batch().entrySet().size())
        .sum();
  }

  /**
   * Moves queued entries into batches. An entry leaves the queue in the transaction that makes its
   * batch, so it is in exactly one whoever else is at work.
   *
   * @return whether some may be left
   */
  public boolean drain() {
    Map<Group, List<Item>> groups = new LinkedHashMap<>();
    boolean more = false;
    for (int shard = 0; shard < SHARDS; shard++) {
      List<Item> items = records.query(Key.shard(FAMILY, shard), "", ROUND);
      more |= items.size() == ROUND;
      for (Item item : items) {
        Pending pending = item.as(Pending.class);
        Group group = new Group(pending.scope(), pending.signer(), pending.expires());
        groups.computeIfAbsent(group, key -> new ArrayList<>()).add(item);
      }
    }
    for (Map.Entry<Group, List<Item>> group : groups.entrySet()) {
      List<Item> items = group.getValue();
      for (int at = 0; at < items.size(); at += BATCH_SIZE) {
        if (!batch(group.getKey(), items.subList(at, Math.min(items.size(), at + BATCH_SIZE)))) {
          return true;
        }
      }
    }
    return more;
  }

  private boolean batch(Group group, List<Item> items) {
    EntrySet entries =
        EntrySet.of(items.stream().map(item -> item.as(Pending.class).entry()).toList());
    Batch batch =
        new Batch(random.id(), group.scope(), group.signer(), group.expires(), entries.packed());
    List<Write> writes = new ArrayList<>(index.append(batch).writes());
    items.forEach(item -> writes.add(new Write.Delete(item)));
    return records.commit(writes);
  }
}
