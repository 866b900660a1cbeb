package org.cardseal.publishing.list;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Write;
import org.cardseal.trust.TrustList;
import org.jspecify.annotations.Nullable;

/**
 * The highest sequence number given to a list, kept both in the records and in the journal. When
 * the two differ, or the site has a higher one, the records are an older copy.
 */
public final class History {
  private static final Key IN_RECORDS = new Key("publisher", "history");

  /** Its place in the journal. */
  public static final Key IN_JOURNAL = new Key(Key.JOURNAL + "lists", "last");

  /** {@code id} is new after each restore, as batch numbers and generations are then used again. */
  private record Mark(String id, long sequence) {}

  private final Optional<Item> inRecords;
  private final Optional<Item> inJournal;
  private final long recorded;
  private final long onSite;

  /** {@code list} must have been read before, so that it cannot be newer than the records. */
  History(Records records, @Nullable TrustList list) {
    Map<Key, Item> read = records.getAll(List.of(IN_RECORDS, IN_JOURNAL));
    inRecords = Optional.ofNullable(read.get(IN_RECORDS));
    inJournal = Optional.ofNullable(read.get(IN_JOURNAL));
    // Records of release 0.1.0 have no mark.
    recorded = inRecords.map(History::sequence).orElseGet(() -> SignerFiles.lastSequence(records));
    onSite = list == null ? 0 : list.sequence();
  }

  /** Has all later lists numbered above {@code sequence}, which some devices have seen. */
  public static void pass(Records records, long sequence) {
    Contention.repeat(
        "raising the list's number",
        () -> {
          History history = new History(records, null);
          return history.highest() >= sequence
              || records.commit(history.moveTo(history.id(), sequence));
        });
  }

  /** Whether a later list than this one may have been published. */
  public static boolean hasPassed(Records records, TrustList list) {
    return new History(records, list).highest() > list.sequence();
  }

  /** Empty before the first list. */
  String id() {
    return inRecords.map(item -> item.as(Mark.class).id()).orElse("");
  }

  long highest() {
    return Math.max(Math.max(recorded, onSite), journalled());
  }

  /** Whether lists may have been published that the records know nothing of. */
  boolean recordsMayBeOld() {
    return highest() > recorded || (inRecords.isPresent() && inJournal.isEmpty());
  }

  /** Whether the journal has seen every list that is known. */
  boolean journalIsCurrent() {
    return inJournal.isPresent() && journalled() == highest();
  }

  /** The writes that store a mark. They fail if another has been stored since this was read. */
  List<Write> moveTo(String id, long sequence) {
    Mark mark = new Mark(id, sequence);
    return List.of(
        Write.over(inRecords, Item.of(IN_RECORDS, mark)),
        Write.over(inJournal, Item.of(IN_JOURNAL, mark)));
  }

  private long journalled() {
    return inJournal.map(History::sequence).orElse(0L);
  }

  private static long sequence(Item item) {
    return item.as(Mark.class).sequence();
  }
}
