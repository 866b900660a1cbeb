package org.cardseal.publishing.list;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.platform.ports.Time;
import org.cardseal.publishing.batch.Batch;
import org.cardseal.publishing.batch.BatchIndex;
import org.cardseal.publishing.batch.EntrySet;
import org.cardseal.publishing.batch.ScopeHead;
import org.cardseal.publishing.list.SegmentStack.LostSegmentException;

/** Brings one scope's segments up to its head. */
final class ScopeUpdate {
  private final ObjectStore site;
  private final BatchIndex index;
  private final Time time;
  private final ScopeHead head;
  private final long serial;

  ScopeUpdate(ObjectStore site, BatchIndex index, Time time, ScopeHead head, long serial) {
    this.site = site;
    this.index = index;
    this.time = time;
    this.head = head;
    this.serial = serial;
  }

  Progress from(Progress before) {
    try {
      return advance(before);
    } catch (LostSegmentException e) {
      return advance(Progress.UNKNOWN);
    }
  }

  private Progress advance(Progress before) {
    // An entry may be in several of another country's batches. So when a batch
    // goes, which is rare, all that remain are read to find what has left the
    // scope. Otherwise only new batches are read.
    boolean shrunk =
        before.generation() != head.generation()
            || before.cursor() > head.last()
            || time.now().getEpochSecond() >= before.nextExpiry();
    if (!shrunk && before.cursor() == head.last()) {
      return before;
    }
    index.awaitAppends(head, before.cursor());
    List<EntrySet> sets = new ArrayList<>();
    AtomicLong nextExpiry = new AtomicLong(shrunk ? Progress.NEVER : before.nextExpiry());
    index
        .since(head.scope(), shrunk ? 0 : before.cursor())
        .takeWhile(entry -> entry.number() <= head.last())
        .forEach(
            entry -> {
              Batch batch = entry.batch();
              if (entry.number() > before.cursor()) {
                index.archive(batch);
              }
              if (batch.expires() != null) {
                nextExpiry.accumulateAndGet(batch.expires().getEpochSecond(), Math::min);
              }
              sets.add(batch.entrySet());
            });
    SegmentStack stack = new SegmentStack(site, serial, before.layers(), before.baseLayers());
    if (shrunk) {
      stack.become(EntrySet.union(sets).plus(index.snapshot(head)));
    } else {
      stack.apply(Change.adding(EntrySet.union(sets)));
    }
    return new Progress(
        head.last(), head.generation(), nextExpiry.get(), stack.layers(), stack.baseLayers());
  }
}
