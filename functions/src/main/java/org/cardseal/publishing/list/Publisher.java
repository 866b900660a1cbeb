package org.cardseal.publishing.list;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.authority.keys.PublisherKeys;
import org.cardseal.authority.keys.SealProfile;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Keys;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Settings;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.UnavailableException;
import org.cardseal.publishing.batch.BatchIndex;
import org.cardseal.publishing.batch.RevocationQueue;
import org.cardseal.publishing.batch.ScopeHead;
import org.cardseal.trust.TrustList;
import org.cardseal.trust.TypeId;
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

  private final Keys keyStore;
  private final ObjectStore site;
  private final Records records;
  private final Time time;
  private final Settings settings;
  private final BatchIndex index;
  private final RevocationQueue queue;
  private final SignerFiles signerFiles;
  private final Map<TypeId, SealProfile> profiles;

  /** {@code profiles} has each type that can be issued. */
  public Publisher(
      Keys keyStore,
      ObjectStore site,
      Records records,
      Time time,
      Settings settings,
      BatchIndex index,
      RevocationQueue queue,
      SignerFiles signerFiles,
      Map<TypeId, SealProfile> profiles) {
    this.keyStore = keyStore;
    this.site = site;
    this.records = records;
    this.time = time;
    this.settings = settings;
    this.index = index;
    this.queue = queue;
    this.signerFiles = signerFiles;
    this.profiles = profiles;
  }

  /** Publishes every revocation acknowledged so far, and returns the list that is then current. */
  public TrustList publish() {
    recover(/* everyScope= */ false);

    boolean more;
    TrustList list;
    do {
      more = queue.drain();
      list = Contention.settle("publishing", () -> attempt(/* fromScratch= */ false));
    } while (more);
    new SegmentSweep(site, records, time).run();
    return list;
  }

  /** Recovery: indexes any archived batch that the index lacks, and writes every segment anew. */
  public TrustList rebuild() {
    recover(/* everyScope= */ true);
    Contention.settle("rebuilding", () -> attempt(/* fromScratch= */ true));
    return publish();
  }

  /**
   * Mends the index if the records are older than the list, as after a restore from backup. It runs
   * before any new batch is made, since a new batch would take a lost one's number and hide the
   * loss. Other authorities' batches are not taken from the archive: the restored records cause
   * them to be fetched again.
   */
  private void recover(boolean everyScope) {
    TrustList list = Publication.current(site, records).map(Publication::list).orElse(null);
    NextList next = nextList(keys(), list);

    for (ScopeHead head : next.heads()) {
      Progress published = next.progress(head.scope());
      boolean behind = published.cursor() > head.last();
      if (next.isOwn(head.scope())
          && (everyScope || behind || published.equals(Progress.UNKNOWN))) {
        index.recover(head.scope());
      }
      if (behind) {
        Contention.repeat(
            "skipping published batch numbers",
            () ->
                records.commit(
                    index.change(
                        head.scope(),
                        now -> now.after(published.cursor(), published.generation()))));
      }
    }
  }

  private Optional<TrustList> attempt(boolean fromScratch) {
    Optional<ObjectStore.Stored> stored = site.get(TrustList.PATH);
    PublisherKeys keys = keys();
    TrustList list =
        stored.flatMap(file -> Publication.verify(file, keys)).map(Publication::list).orElse(null);
    NextList next = nextList(keys, list);
    if (list == null || fromScratch || !next.isNeedless()) {
      Bytes signed = next.build(keyStore, site, index, fromScratch);
      // Also catches a key store that signs with a key which devices do not pin.
      list =
          Publication.verify(new ObjectStore.Stored(signed, ""), keys)
              .orElseThrow(() -> new UnavailableException("verifying the list just signed", null))
              .list();
      boolean won =
          stored.isEmpty()
              ? site.create(TrustList.PATH, signed)
              : site.replace(TrustList.PATH, signed, stored.get().version());
      if (!won) {
        return Optional.empty();
      }
    }
    if (!signerFiles.areWrittenFor(list)) {
      signerFiles.write(list, next.signers());
    }
    return Optional.of(list);
  }

  private PublisherKeys keys() {
    return new Keyring(records).publisher();
  }

  private NextList nextList(PublisherKeys keys, @Nullable TrustList previous) {
    return new NextList(ListContent.read(records, index, profiles), keys, previous, time, settings);
  }
}
