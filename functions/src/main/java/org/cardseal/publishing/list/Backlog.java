package org.cardseal.publishing.list;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Reasons;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.UnavailableException;
import org.cardseal.platform.ports.Write;
import org.cardseal.publishing.batch.RevocationQueue;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.TrustList;

/** What has been acknowledged and has not reached verifiers, and why. */
public final class Backlog {
  private static final Key FAILURE = new Key("publisher", "failure");
  private static final int MOST_COUNTED = 1000;

  /** {@code step} holds no user's text. */
  private record Failure(Instant at, String step) {}

  private final ObjectStore site;
  private final Records records;
  private final Time time;
  private final RevocationQueue queue;
  private final ContentReader content;

  public Backlog(
      ObjectStore site, Records records, Time time, RevocationQueue queue, ContentReader content) {
    this.site = site;
    this.records = records;
    this.time = time;
    this.queue = queue;
    this.content = content;
  }

  /** A sentence, unless the list on the site says all that the records do. */
  public Optional<Coded> waiting() {
    // In the order in which a revocation moves, so that none slips between the reads.
    int queued = queue.size(MOST_COUNTED);
    ListContent wanted = content.get();
    TrustList list = Publication.current(site, records).map(Publication::list).orElse(null);
    if (queued == 0
        && list != null
        && Notes.of(list).inputs().equals(wanted.digest())
        && IndexFile.current(site, records)
            .filter(index -> index.sequence() >= list.sequence())
            .isPresent()) {
      return Optional.empty();
    }
    // The queue is counted again, and last, so that no revocation is counted twice.
    int waiting = batchedSince(Notes.of(list), wanted) + queue.size(MOST_COUNTED);
    Refusal.Worded count =
        new Refusal.Worded(
            Integer.toString(waiting),
            waiting + (waiting == 1 ? " revocation is" : " revocations are"));
    return Optional.of(
        waiting == 0
            ? Coded.of(
                "changes-waiting",
                "Revocations or changes of keys are waiting to be published, so a revoked card can still be shown as valid. If this lasts, see the server's log.")
            : Coded.of(
                "revocations-waiting",
                "At least {} waiting to be published, so a revoked card can still be shown as valid. If this lasts, see the server's log.",
                count));
  }

  /** Our own revocations that have left the queue, and that the list has not taken in. */
  private int batchedSince(Notes published, ListContent wanted) {
    return wanted.ownScopes().stream()
        .filter(scope -> published.progress(scope).isWhole())
        .mapToInt(
            scope -> queue.batchedAfter(scope, published.progress(scope).cursor(), MOST_COUNTED))
        .sum();
  }

  /** A sentence if the publisher's last run failed. */
  public Optional<Coded> failure() {
    return records
        .get(FAILURE)
        .map(item -> item.as(Failure.class))
        .map(
            failure ->
                Coded.of(
                    "publishing-failed",
                    "Publishing has failed since {}, at {}. It is tried again by itself once that is put right.",
                    failure.at(),
                    Reasons.technical(failure.step())));
  }

  /** The other authorities' scopes whose signers the list has no room for. */
  public List<ScopeId> leftOut() {
    return Notes.of(Publication.current(site, records).map(Publication::list).orElse(null))
        .leftOut();
  }

  /** Notes a failure, if the records can still be written. */
  void failed(RuntimeException cause) {
    String step =
        cause instanceof UnavailableException
            ? String.valueOf(cause.getMessage())
            : "a fault that the log shows";
    try {
      if (records
          .get(FAILURE)
          .filter(item -> item.as(Failure.class).step().equals(step))
          .isEmpty()) {
        records.commit(new Write.Put(Item.of(FAILURE, new Failure(time.now(), step))));
      }
    } catch (UnavailableException e) {
      cause.addSuppressed(e);
    }
  }

  void succeeded() {
    records.get(FAILURE).ifPresent(item -> records.commit(new Write.Delete(item)));
  }
}
