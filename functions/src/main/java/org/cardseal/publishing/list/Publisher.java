package org.cardseal.publishing.list;

import java.util.List;
import java.util.Optional;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.authority.keys.PublisherKeys;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.ports.Backend;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.platform.ports.UnavailableException;
import org.cardseal.publishing.batch.BatchIndex;
import org.cardseal.publishing.batch.RevocationQueue;
import org.cardseal.publishing.batch.ScopeHead;
import org.cardseal.trust.TrustList;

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

  private final Backend backend;

  public Publisher(Backend backend) {
    this.backend = backend;
  }

  /** Publishes every revocation acknowledged so far, and returns the list that is then current. */
  public TrustList publish() {
    recover(/* everyScope= */ false);
    RevocationQueue queue = new RevocationQueue(backend);
    boolean more;
    TrustList list;
    do {
      more = queue.drain();
      list = Contention.settle("publishing", () -> attempt(/* fromScratch= */ false));
    } while (more);
    SegmentSweep.run(backend);
    return list;
  }

  /** Recovery: indexes any archived batch that the index lacks, and writes every segment anew. */
  public TrustList rebuild() {
    recover(/* everyScope= */ true);
    Contention.settle("rebuilding", () -> attempt(/* fromScratch= */ true));
    return publish();
  }

  /**
   * Mends the index if the records are older than the list, as after a restore from backup. This
   * comes before any new batch, which would hide the gap. Other authorities' batches are not taken
   * from the archive: whatever fetched them was restored too, and fetches them again.
   */
  private void recover(boolean everyScope) {
    TrustList list = Publication.current(backend).map(Publication::list).orElse(null);
    NextList next = new NextList(backend, keys(), list);
    BatchIndex index = new BatchIndex(backend);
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
                backend
                    .records()
                    .commit(
                        index.change(
                            head.scope(),
                            now -> now.after(published.cursor(), published.generation()))));
      }
    }
  }

  private Optional<TrustList> attempt(boolean fromScratch) {
    Optional<ObjectStore.Stored> stored = backend.site().get(TrustList.PATH);
    PublisherKeys keys = keys();
    TrustList list =
        stored.flatMap(file -> Publication.verify(file, keys)).map(Publication::list).orElse(null);
    NextList next = new NextList(backend, keys, list);
    if (list == null || fromScratch || !next.isNeedless()) {
      Bytes signed = next.build(fromScratch);
      // Also catches a key store that signs with a key which devices do not pin.
      list =
          Publication.verify(new ObjectStore.Stored(signed, ""), keys)
              .orElseThrow(() -> new UnavailableException("verifying the list just signed", null))
              .list();
      boolean won =
          stored.isEmpty()
              ? backend.site().create(TrustList.PATH, signed)
              : backend.site().replace(TrustList.PATH, signed, stored.get().version());
      if (!won) {
        return Optional.empty();
      }
    }
    if (!SignerFiles.areWrittenFor(backend, list)) {
      SignerFiles.write(backend, list, next.signers());
    }
    return Optional.of(list);
  }

  private PublisherKeys keys() {
    return new Keyring(backend.records()).publisher();
  }
}
