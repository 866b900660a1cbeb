package org.cardseal.publishing.list;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cardseal.platform.journal.RestoreNotices;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Randomness;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.Write;
import org.cardseal.publishing.batch.BatchIndex;
import org.cardseal.publishing.batch.EntrySet;
import org.cardseal.publishing.batch.RevocationQueue;
import org.cardseal.publishing.batch.RevokedCard;
import org.cardseal.publishing.batch.ScopeHead;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.TrustList;
import org.jspecify.annotations.Nullable;

/**
 * Mends the batch index after the records or the clock have gone back. It runs before any new batch
 * is made.
 */
public final class IndexRepair {
  private final Records records;
  private final BatchIndex index;
  private final Randomness random;
  private final Supplier<Stream<RevokedCard>> registry;

  public IndexRepair(
      Records records,
      BatchIndex index,
      Randomness random,
      Supplier<Stream<RevokedCard>> registry) {
    this.records = records;
    this.index = index;
    this.random = random;
    this.registry = registry;
  }

  /** Starts a new history if there is none, or if the records may be an older copy. */
  History resume(@Nullable TrustList list, ListContent content, Time time) {
    return Contention.settle("resuming the list's history", () -> attempt(list, content, time));
  }

  private Optional<History> attempt(@Nullable TrustList list, ListContent content, Time time) {
    History history = new History(records, list);
    Notes notes = Notes.of(list);
    boolean headsWentBack =
        notes.history().equals(history.id())
            && content.heads().values().stream()
                .anyMatch(head -> notes.progress(head.scope()).cursor() > head.last());
    boolean old = history.recordsMayBeOld() || headsWentBack;
    if (!old && !history.id().isEmpty()) {
      return Optional.of(history);
    }
    long sequence = history.highest();
    List<Write> writes = new ArrayList<>();
    if (old) {
      unconfirmOthers(content);
      if (!history.journalIsCurrent()) {
        // Devices may have lists that nothing here knows of, and their numbers followed the clock.
        sequence = Math.max(sequence, time.precisely().toEpochMilli());
        writes.add(RestoreNotices.journalMissing());
      }
    }
    writes.addAll(history.moveTo(random.id(), sequence));
    return records.commit(writes) ? Optional.of(new History(records, list)) : Optional.empty();
  }

  /**
   * Brings back our own revocations that the index lacks, from the archive and from the registry.
   */
  void restore(ListContent content, Instant passed) {
    content.heads().values().forEach(index::realign);
    Map<ScopeId, EntrySet> indexed = new HashMap<>();
    for (ScopeId scope : content.ownScopes()) {
      index.recover(scope, passed);
      indexed.put(
          scope,
          EntrySet.union(
              index.kept(scope, 0, passed).map(entry -> entry.batch().entrySet()).toList()));
    }
    registry
        .get()
        .filter(card -> isMissing(card.revocation(), indexed, passed))
        .forEach(card -> records.commit(RevocationQueue.add(card.id(), card.revocation())));
  }

  /**
   * Other authorities may have revoked more than the records know, so each must be pulled again.
   */
  private void unconfirmOthers(ListContent content) {
    for (ScopeHead head : index.heads()) {
      if (!content.isOwn(head.scope())
          && !head.lacksConfirmation()
          && !ScopeHead.FOR_EVER.equals(head.freshUntil())) {
        index.update(head.scope(), ScopeHead::unconfirmed);
      }
    }
  }

  private static boolean isMissing(
      RevocationQueue.Pending revocation, Map<ScopeId, EntrySet> indexed, Instant passed) {
    EntrySet entries = indexed.get(revocation.scope());
    return entries != null
        && !entries.contains(revocation.entry())
        && (revocation.expires() == null || passed.isBefore(revocation.expires()));
  }
}
