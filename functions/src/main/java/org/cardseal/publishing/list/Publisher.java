package org.cardseal.publishing.list;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.integrity.ClockWatch;
import org.cardseal.platform.journal.Journal;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Keys;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.UnavailableException;
import org.cardseal.publishing.batch.BatchIndex;
import org.cardseal.publishing.batch.RevocationQueue;
import org.cardseal.trust.TrustList;
import org.jspecify.annotations.Nullable;

/**
 * Publishes the trust list. Segments go up first and the list last, by compare-and-swap, so any
 * number of publishers may run at once, and each may die at any point.
 */
public final class Publisher {
  /** A change in a partition whose name starts with one of these calls for a run. */
  public static final List<String> WATCHED =
      List.of(
          RevocationQueue.FAMILY,
          BatchIndex.HEADS,
          Keyring.SEALS,
          Keyring.AUTHORITY,
          Directory.SIGNERS,
          Directory.EXTRAS);

  /** How much of what is on the site a run believes. */
  private enum Depth {
    /** All of it. */
    CHANGES,
    /** What has the right hash. */
    FILES,
    /** Nothing. */
    EVERYTHING
  }

  private final Keys keyStore;
  private final ObjectStore site;
  private final Records records;
  private final Time time;
  private final ClockWatch clock;
  private final Journal journal;
  private final BatchIndex index;
  private final RevocationQueue queue;
  private final IndexRepair repair;
  private final SignerFiles signerFiles;
  private final Supplier<ListContent> content;
  private final Backlog backlog;

  /** {@code content} reads the records anew each time. */
  public Publisher(
      Keys keyStore,
      ObjectStore site,
      Records records,
      Time time,
      Journal journal,
      BatchIndex index,
      RevocationQueue queue,
      IndexRepair repair,
      SignerFiles signerFiles,
      Supplier<ListContent> content) {
    this.keyStore = keyStore;
    this.site = site;
    this.records = records;
    this.time = time;
    this.clock = new ClockWatch(records, time);
    this.journal = journal;
    this.index = index;
    this.queue = queue;
    this.repair = repair;
    this.signerFiles = signerFiles;
    this.content = content;
    this.backlog = new Backlog(site, records, time, queue, content);
  }

  /** Publishes every revocation acknowledged so far, and returns the list that is then current. */
  public TrustList publish() {
    return run(Depth.CHANGES);
  }

  /** As {@link #publish}, and writes anew any published file that is missing or damaged. */
  public TrustList mend() {
    return run(Depth.FILES);
  }

  /** Indexes any revocation of ours that the index lacks, and writes every segment anew. */
  public TrustList rebuild() {
    return run(Depth.EVERYTHING);
  }

  private TrustList run(Depth asked) {
    try {
      Optional<Publication> found = Publication.current(site, records);
      clock.look(() -> found.map(last -> Instant.ofEpochSecond(last.list().issuedAt())));
      journal.requireReplayed();
      Instant passed = clock.passed();
      Depth depth =
          asked == Depth.FILES && found.filter(last -> !last.isWhole(site)).isPresent()
              ? Depth.EVERYTHING
              : asked;
      prepare(found.map(Publication::list).orElse(null), depth, passed);
      boolean more = queue.drain();
      TrustList list = settle(depth, passed);
      while (more) {
        more = queue.drain();
        list = settle(Depth.CHANGES, passed);
      }
      new SegmentSweep(site, records, time).run();
      backlog.succeeded();
      return list;
    } catch (RuntimeException e) {
      backlog.failed(e);
      throw e;
    }
  }

  private void prepare(@Nullable TrustList list, Depth depth, Instant passed) {
    ListContent now = content.get();
    History history = repair.resume(list, now, time);
    Notes notes = Notes.of(list);
    if (depth == Depth.EVERYTHING
        || !notes.continueIn(history, passed)
        || !notes.scopes().keySet().containsAll(now.ownScopes())) {
      repair.restore(now, passed);
    }
  }

  private TrustList settle(Depth depth, Instant passed) {
    AtomicReference<Depth> next = new AtomicReference<>(depth);
    return Contention.settle("publishing", () -> attempt(next, passed));
  }

  /** Empty if another publisher came between. {@code depth} is then set for the next attempt. */
  private Optional<TrustList> attempt(AtomicReference<Depth> depth, Instant passed) {
    Optional<ObjectStore.Stored> stored = site.get(TrustList.PATH);
    ListContent now = content.get();
    TrustList list =
        stored
            .flatMap(file -> Publication.verify(file, now.keys()))
            .map(Publication::list)
            .orElse(null);
    History history = new History(records, list);
    NextList next = new NextList(now, list, history, passed, time, depth.get() == Depth.EVERYTHING);
    Optional<Bytes> published = stored.map(ObjectStore.Stored::content);
    if (list == null || !next.isNeedless()) {
      published = replace(stored, next, history, now);
      if (published.isEmpty()) {
        return Optional.empty();
      }
      list = verified(published.get(), now);
    } else if (depth.get() == Depth.CHANGES && signerFiles.areWrittenFor(list)) {
      return Optional.of(list);
    }
    signerFiles.mend(list, now.signersBesides(Notes.of(list).leftOut()));
    // If a newer list has come meanwhile, this may have written over that list's files.
    depth.set(Depth.FILES);
    return site.read(TrustList.PATH).equals(published) ? Optional.of(list) : Optional.empty();
  }

  /** Returns the new list, unless another publisher came first. */
  private Optional<Bytes> replace(
      Optional<ObjectStore.Stored> stored, NextList next, History history, ListContent now) {
    // Following the clock keeps the number growing even if the journal is lost with the records.
    long sequence = Math.max(history.highest() + 1, clock.plausible().toEpochMilli());
    // A commit whose reply was lost reports failure too, so the records decide.
    if (!records.commit(history.moveTo(history.id(), sequence))
        && new History(records, null).highest() != sequence) {
      return Optional.empty();
    }
    Bytes signed = next.build(keyStore, site, index, sequence);
    verified(signed, now);
    boolean won =
        stored.isEmpty()
            ? site.create(TrustList.PATH, signed)
            : site.replace(TrustList.PATH, signed, stored.get().version());
    return won ? Optional.of(signed) : Optional.empty();
  }

  /** Catches a key store that signs with a key which devices do not pin. */
  private static TrustList verified(Bytes signed, ListContent content) {
    return Publication.verify(new ObjectStore.Stored(signed, ""), content.keys())
        .orElseThrow(() -> new UnavailableException("verifying the list just signed", null))
        .list();
  }
}
