package org.cardseal.publishing.batch;

import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.cardseal.bytes.MalformedException;
import org.cardseal.platform.integrity.CheckedObjects;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.Write;
import org.cardseal.trust.ScopeId;
import org.jspecify.annotations.Nullable;

/**
 * Each scope's batches, in order. An index item holds its entries too, so that going through a
 * million small batches takes a paged query rather than a million downloads.
 *
 * <p>Methods that return writes leave it to the caller to commit them, with whatever belongs in the
 * same transaction, and to start again if that fails.
 */
public final class BatchIndex {
  public static final String HEADS = "scopes";
  public static final String INDEX = "batches#";
  private static final String TOMBSTONES = "tombstones#";

  /** Far more than can be unfinished at once, as each append waits for the last one's head. */
  private static final int APPENDS_IN_FLIGHT = 10;

  /** A batch with its place in the index, and the time at which it leaves, if it does. */
  public record Numbered(long number, Batch batch, @Nullable Instant leaves) {}

  /** The writes that give a batch this number. */
  public record Appending(long number, List<Write> writes) {}

  /** All that remains of a removed or expired batch, so that recovery never brings it back. */
  record Tombstone(Instant at) {}

  private final Records records;
  private final ObjectStore objects;
  private final Time time;

  public BatchIndex(Records records, ObjectStore objects, Time time) {
    this.records = records;
    this.objects = objects;
    this.time = time;
  }

  public List<ScopeHead> heads() {
    return records.all(HEADS, ScopeHead.class);
  }

  public ScopeHead head(ScopeId scope) {
    return head(scope, records.get(new Key(HEADS, scope.name())));
  }

  /** The write that changes a scope's head. */
  public Write change(ScopeId scope, UnaryOperator<ScopeHead> change) {
    Optional<Item> read = records.get(new Key(HEADS, scope.name()));
    return write(read, change.apply(head(scope, read)));
  }

  /** Changes a scope's head now. */
  public void update(ScopeId scope, UnaryOperator<ScopeHead> change) {
    Contention.repeat("changing a scope", () -> records.commit(change(scope, change)));
  }

  /** The batches numbered above {@code cursor} that have not expired by the clock, in order. */
  public Stream<Numbered> since(ScopeId scope, long cursor) {
    Instant now = time.now();
    return kept(scope, cursor, now)
        .filter(entry -> entry.batch().expires() == null || now.isBefore(entry.batch().expires()));
  }

  /** The batches numbered above {@code cursor} that had not left by {@code passed}, in order. */
  public Stream<Numbered> kept(ScopeId scope, long cursor, Instant passed) {
    return records.asOf(passed).stream(INDEX + scope, place(cursor))
        .map(item -> new Numbered(number(item), item.as(Batch.class), item.expires()))
        .filter(entry -> !wasRemoved(entry));
  }

  /**
   * Returns once {@link #since} is sure to find the batches up to a head's last. DynamoDB can show
   * a head a moment before the batch of the same transaction, and only a read by key waits for it.
   */
  public void awaitAppends(ScopeHead head, long cursor) {
    records.getAll(
        LongStream.rangeClosed(Math.max(cursor, head.last() - APPENDS_IN_FLIGHT) + 1, head.last())
            .mapToObj(number -> new Key(INDEX + head.scope(), place(number)))
            .toList());
  }

  /** The two writes that add a batch. */
  public Appending append(Batch batch) {
    Optional<Item> read = records.get(new Key(HEADS, batch.scope().name()));
    ScopeHead head = head(batch.scope(), read).afterAppend();
    Item entry =
        Item.of(new Key(INDEX + batch.scope(), place(head.last())), batch, batch.keptUntil());
    return new Appending(head.last(), List.of(write(read, head), new Write.Create(entry)));
  }

  /**
   * The writes that take a batch back, or none if it is gone. It is made to expire now, so that
   * {@link #expired} clears up after it as after any other.
   */
  public List<Write> remove(ScopeId scope, long number) {
    Optional<Item> read = records.get(new Key(INDEX + scope, place(number)));
    if (read.isEmpty()) {
      return List.of();
    }
    Item entry = read.get();
    return List.of(
        change(scope, ScopeHead::afterRemoval),
        new Write.Replace(entry, new Item(entry.key(), entry.value(), time.now())),
        tombstone(entry.as(Batch.class)));
  }

  /** The other authority's list that a head names. Empty if its object is missing or damaged. */
  public Optional<EntrySet> snapshot(ScopeHead head) {
    String name = head.snapshot();
    return name == null ? Optional.of(EntrySet.EMPTY) : EntrySet.read(objects, name);
  }

  /** Writes a batch to the object store, unless it is there and whole. */
  public void archive(Batch batch) {
    String name = batch.objectName();
    if (!objects.create(name, batch.encode()) && archived(name).isEmpty()) {
      objects.put(name, batch.encode());
    }
  }

  /** If {@code item} is an expired batch, removes its object and leaves a tombstone. Idempotent. */
  public void expired(Item item) {
    if (item.key().partition().startsWith(INDEX)) {
      Batch batch = item.as(Batch.class);
      Contention.repeat("recording an expired batch", () -> records.commit(tombstone(batch)));
      objects.delete(batch.objectName());
    }
  }

  /** Moves a head on to its index's last batch, which a copy made during work can have passed. */
  public void realign(ScopeHead head) {
    records.asOf(Instant.EPOCH).stream(INDEX + head.scope(), place(head.last()))
        .mapToLong(BatchIndex::number)
        .max()
        .ifPresent(last -> update(head.scope(), now -> now.reaching(last)));
  }

  /** Indexes the archived batches that the index lacks, as after a restore. */
  public void recover(ScopeId scope, Instant passed) {
    // Listed first: a batch is indexed before it is archived, so a new one cannot seem lost.
    List<String> archived = objects.list(Batch.folder(scope));
    Set<String> indexed = new HashSet<>();
    kept(scope, 0, passed).forEach(entry -> indexed.add(entry.batch().objectName()));
    for (String name : archived) {
      Optional<Batch> lost =
          indexed.contains(name)
              ? Optional.empty()
              : archived(name).filter(batch -> stillCounts(batch, passed));
      if (lost.isPresent()) {
        Contention.repeat("recovering a batch", () -> records.commit(append(lost.get()).writes()));
      }
    }
  }

  private Optional<Batch> archived(String name) {
    try {
      return CheckedObjects.readIfWhole(objects, name).map(Batch::decode);
    } catch (MalformedException damagedBeforeItHadAHash) {
      return Optional.empty();
    }
  }

  private boolean stillCounts(Batch batch, Instant passed) {
    return (batch.expires() == null || passed.isBefore(batch.expires()))
        && records.get(tombstone(batch).key()).isEmpty();
  }

  /** {@link #remove} has it leave at some other time than it would have. */
  private static boolean wasRemoved(Numbered entry) {
    return !Objects.equals(entry.leaves(), entry.batch().keptUntil())
        && !Objects.equals(entry.leaves(), entry.batch().expires());
  }

  private static long number(Item item) {
    return Long.parseLong(item.key().sort());
  }

  private Write tombstone(Batch batch) {
    return new Write.Put(
        Item.of(new Key(TOMBSTONES + batch.scope(), batch.id()), new Tombstone(time.now())));
  }

  private static ScopeHead head(ScopeId scope, Optional<Item> read) {
    return read.map(item -> item.as(ScopeHead.class)).orElse(ScopeHead.empty(scope));
  }

  private static Write write(Optional<Item> read, ScopeHead head) {
    return Write.over(read, Item.of(new Key(HEADS, head.scope().name()), head));
  }

  private static String place(long number) {
    return String.format(Locale.ROOT, "%015d", number);
  }
}
