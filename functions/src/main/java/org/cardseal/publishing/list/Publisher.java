package org.cardseal.publishing.list;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.authority.keys.PublisherKeys;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.JvmCrypto;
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
import org.cardseal.trust.Anchors;
import org.cardseal.trust.TrustException;
import org.cardseal.trust.TrustList;
import org.jspecify.annotations.Nullable;

/**
 * Publishes the trust list, and then its index. Each goes up after the files that it names, by
 * compare-and-swap, so any number of publishers may run at once, and each may die at any point.
 */
public final class Publisher {
  /** A change in a partition whose name starts with one of these calls for a run. */
  public static final List<String> WATCHED =
      List.of(
          RevocationQueue.FAMILY,
          BatchIndex.HEADS,
          Keyring.SEALS,
          Keyring.AUTHORITY,
          Directory.NOTIFICATION,
          Directory.SIGNERS,
          Directory.EXTRAS);

  /**
   * Those of them whose changes are our own. Others' changes come in floods, and can be gathered
   * for longer.
   */
  public static final List<String> OURS =
      List.of(RevocationQueue.FAMILY, Keyring.SEALS, Keyring.AUTHORITY, Directory.NOTIFICATION);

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
  private final IndexWriter indexWriter;
  private final SignerFiles signerFiles;
  private final ContentReader content;
  private final Backlog backlog;

  /** The last list that was verified, as reading one of thousands of authorities takes long. */
  private volatile @Nullable Read lastRead;

  private record Read(Bytes signed, PublisherKeys keys, TrustList list) {}

  public Publisher(
      Keys keyStore,
      ObjectStore site,
      Records records,
      Time time,
      Journal journal,
      BatchIndex index,
      RevocationQueue queue,
      IndexRepair repair,
      IndexWriter indexWriter,
      SignerFiles signerFiles,
      ContentReader content) {
    this.keyStore = keyStore;
    this.site = site;
    this.records = records;
    this.time = time;
    this.clock = new ClockWatch(records, time);
    this.journal = journal;
    this.index = index;
    this.queue = queue;
    this.repair = repair;
    this.indexWriter = indexWriter;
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
      PublisherKeys keys = new Keyring(records).publisher();
      Optional<TrustList> found = site.read(TrustList.PATH).flatMap(signed -> read(signed, keys));
      clock.look(() -> found.map(last -> Instant.ofEpochSecond(last.issuedAt())));
      journal.requireReplayed();
      Instant passed = clock.passed();
      Depth depth = prepare(found.orElse(null), asked, passed);
      boolean more = queue.drain();
      TrustList list = settle(depth, passed);
      while (more || Notes.hasPutOff(list)) {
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

  /** Returns how much of the site is to be believed. */
  private Depth prepare(@Nullable TrustList list, Depth asked, Instant passed) {
    ListContent now = content.roughly();
    boolean damaged =
        asked == Depth.FILES
            && list != null
            && !new Publication(list).isWhole(site, now.ownScopes());
    Depth depth = damaged ? Depth.EVERYTHING : asked;
    History history = repair.resume(list, now, time);
    Notes notes = Notes.of(list);
    if (depth == Depth.EVERYTHING
        || !notes.continueIn(history, passed)
        || !notes.scopes().keySet().containsAll(now.ownScopes())) {
      repair.restore(now, passed);
    }
    return depth;
  }

  private TrustList settle(Depth depth, Instant passed) {
    AtomicReference<Depth> next = new AtomicReference<>(depth);
    return Contention.settle(
        "publishing",
        () -> {
          try {
            return attempt(next, passed);
          } catch (SegmentStack.LostSegmentException e) {
            next.set(Depth.EVERYTHING);
            return Optional.empty();
          }
        });
  }

  /** Empty if another publisher came between. {@code depth} is then set for the next attempt. */
  private Optional<TrustList> attempt(AtomicReference<Depth> depth, Instant passed) {
    Optional<ObjectStore.Stored> stored = site.get(TrustList.PATH);
    ListContent now = content.get();
    TrustList last = stored.flatMap(file -> read(file.content(), now.keys())).orElse(null);
    TrustList list = last;
    History history = new History(records, list);
    NextList next = new NextList(now, list, history, passed, time, depth.get() == Depth.EVERYTHING);
    Optional<Bytes> published = stored.map(ObjectStore.Stored::content);
    boolean needless = next.isNeedless();
    if (list == null || !needless) {
      NextList.Built built = replace(stored, next, history, now).orElse(null);
      if (built == null) {
        return Optional.empty();
      }
      published = Optional.of(built.signed());
      list = built.list();
    }
    if (!indexWriter.follow(list, now, last, depth.get() != Depth.CHANGES)) {
      return Optional.empty();
    } else if (needless && depth.get() == Depth.CHANGES && signerFiles.areWrittenFor(list)) {
      return Optional.of(list);
    }
    signerFiles.mend(
        list, now.signersBesides(Notes.of(list).leftOut()), depth.get() != Depth.CHANGES);
    // If a newer list has come meanwhile, this may have written over that list's files.
    depth.set(Depth.FILES);
    return site.read(TrustList.PATH).equals(published) ? Optional.of(list) : Optional.empty();
  }

  /** Returns the new list, unless another publisher came first. */
  private Optional<NextList.Built> replace(
      Optional<ObjectStore.Stored> stored, NextList next, History history, ListContent now) {
    // Following the clock keeps the number growing even if the journal is lost with the records.
    long sequence = Math.max(history.highest() + 1, clock.plausible().toEpochMilli());
    // A commit whose reply was lost reports failure too, so the records decide.
    if (!records.commit(history.moveTo(history.id(), sequence))
        && new History(records, null).highest() != sequence) {
      return Optional.empty();
    }
    NextList.Built built = next.build(keyStore, site, index, sequence);
    Bytes signed = built.signed();
    requireSigned(signed, now.keys());
    boolean won =
        stored.isEmpty()
            ? site.create(TrustList.PATH, signed)
            : site.replace(TrustList.PATH, signed, stored.get().version());
    if (won) {
      lastRead = new Read(signed, now.keys(), built.list());
    }
    return won ? Optional.of(built) : Optional.empty();
  }

  /** Catches a key store that signs with a key which devices do not pin. */
  private static void requireSigned(Bytes signed, PublisherKeys keys) {
    try {
      TrustList.requireSigned(signed, Anchors.of(keys.pinned()), new JvmCrypto());
    } catch (TrustException e) {
      throw new UnavailableException("verifying the list just signed", e);
    }
  }

  private Optional<TrustList> read(Bytes signed, PublisherKeys keys) {
    Read known = lastRead;
    if (known != null && known.signed().equals(signed) && known.keys().equals(keys)) {
      return Optional.of(known.list());
    }
    Optional<TrustList> list = Publication.verify(signed, keys).map(Publication::list);
    list.ifPresent(found -> lastRead = new Read(signed, keys, found));
    return list;
  }
}
