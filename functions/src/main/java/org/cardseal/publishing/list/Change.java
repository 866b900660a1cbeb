package org.cardseal.publishing.list;

import java.util.List;
import java.util.stream.Stream;
import org.cardseal.publishing.batch.EntrySet;
import org.cardseal.revocation.Segment;

/** Entries to add and entries to take back, with none in both. */
record Change(EntrySet added, EntrySet removed) {
  static final Change NONE = new Change(EntrySet.EMPTY, EntrySet.EMPTY);

  static Change adding(EntrySet entries) {
    return new Change(entries, EntrySet.EMPTY);
  }

  static Change between(EntrySet before, EntrySet after) {
    return new Change(after.minus(before), before.minus(after));
  }

  static Change of(Segment segment) {
    return new Change(EntrySet.unpack(segment.added()), EntrySet.unpack(segment.removed()));
  }

  /** The one change that does what all of these do in turn. */
  static Change inTurn(List<Change> changes) {
    if (changes.size() <= 1) {
      return changes.isEmpty() ? NONE : changes.get(0);
    }
    Change first = inTurn(changes.subList(0, changes.size() / 2));
    Change then = inTurn(changes.subList(changes.size() / 2, changes.size()));
    return new Change(
        first.added.minus(then.removed).plus(then.added),
        first.removed.minus(then.added).plus(then.removed));
  }

  int size() {
    return added.size() + removed.size();
  }

  /** This change in pieces that each fit a segment. */
  List<Change> split() {
    if (size() <= Segment.MAX_ENTRIES) {
      return size() == 0 ? List.of() : List.of(this);
    }
    return Stream.concat(
            added.split(Segment.MAX_ENTRIES).stream().map(Change::adding),
            removed.split(Segment.MAX_ENTRIES).stream()
                .map(part -> new Change(EntrySet.EMPTY, part)))
        .toList();
  }
}
