package org.cardseal.types.dcc.gateway.server;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Failures;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.platform.ports.Randomness;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.UnavailableException;
import org.cardseal.platform.ports.Write;
import org.cardseal.publishing.batch.EntrySet;
import org.cardseal.types.dcc.gateway.protocol.BatchContent;
import org.cardseal.types.dcc.gateway.protocol.Clocks;
import org.cardseal.types.dcc.gateway.server.GatewayError.Cause;

/**
 * One upload. A batch has ten times the entries that a transaction can claim, so it takes a lease,
 * claims them in parts, and becomes visible in the transaction that claims the last.
 */
final class BatchUpload {
  private final ObjectStore objects;
  private final Time time;
  private final Records records;
  private final BatchStore store;
  private final BatchContent content;
  private final Lease lease;
  private final Item pending;
  private final EntryClaims claims;

  /** How a part ended: with the batch that now stands for the upload, or with none yet. */
  private record Outcome(Optional<String> batchId) {}

  BatchUpload(
      Records records,
      ObjectStore objects,
      Time time,
      Randomness random,
      BatchStore store,
      BatchContent content) {
    this.objects = objects;
    this.time = time;
    this.records = records;
    this.store = store;
    this.content = content;
    lease = new Lease(randomUuid(random), JvmCrypto.digest(content.encode()), false);
    pending = lease.until(time.now().plus(Lease.FOR_UPLOAD));
    claims = new EntryClaims(records, lease.batchId(), content);
  }

  /** Returns the new batch's identifier, or that of the batch which already says the same. */
  String run(Bytes message) {
    Contention.repeat("starting an upload", () -> records.commit(new Write.Put(pending)));
    String batchId = "";
    try {
      objects.put(BatchStore.objectName(lease.batchId()), message);
      batchId = claimAll();
      return batchId;
    } finally {
      if (!batchId.equals(lease.batchId())) {
        abandon();
      }
    }
  }

  private String claimAll() {
    Iterator<EntrySet> parts = claims.parts().iterator();
    Optional<String> batchId = Optional.empty();
    while (batchId.isEmpty()) {
      EntrySet part = parts.next();
      batchId =
          Contention.settle("uploading a batch", () -> claim(part, !parts.hasNext())).batchId();
    }
    return batchId.get();
  }

  private Optional<Outcome> claim(EntrySet part, boolean last) {
    EntryClaims.Survey survey = claims.survey(part);
    Optional<Lease> holder =
        survey.rivals().stream()
            .map(rival -> rival.as(Lease.class))
            .filter(Lease::accepted)
            .findFirst();
    if (holder.isPresent() && !holder.get().digest().equals(lease.digest())) {
      // Not 409: the EU's client library takes a status that it does not know for success.
      throw Cause.BATCH_INVALID.because(
          "an entry is already in batch " + holder.get().batchId() + " (Annex I 9.3.1)");
    } else if (!survey.rivals().isEmpty()) {
      survey.rivals().forEach(this::endIfLeftByWrongClock);
      // Either this upload is a repeat, or it waits to see how another one ends.
      return holder.map(same -> new Outcome(Optional.of(same.batchId())));
    } else if (!last) {
      return Optional.of(new Outcome(Optional.empty()))
          .filter(next -> records.commit(survey.writes()));
    }
    List<Write> writes = new ArrayList<>(survey.writes());
    Lease accepted = new Lease(lease.batchId(), lease.digest(), true);
    writes.add(new Write.Replace(pending, accepted.until(content.expires())));
    writes.addAll(store.listing(lease.batchId(), content));
    // A commit whose reply was lost looks like one that failed.
    return records.commit(writes) || store.find(lease.batchId()).isPresent()
        ? Optional.of(new Outcome(Optional.of(lease.batchId())))
        : Optional.empty();
  }

  /** An upload that died while the clock was ahead would hold its entries until that date. */
  private void endIfLeftByWrongClock(Item rival) {
    Lease other = rival.as(Lease.class);
    Instant now = time.now();
    if (!other.accepted() && rival.expires() != null && Clocks.isAhead(rival.expires(), now)) {
      records.commit(new Write.Replace(rival, other.until(now)));
    }
  }

  /** Ends the lease unless it was accepted after all. If this fails, the lease runs out. */
  private void abandon() {
    try {
      if (records.commit(new Write.Replace(pending, lease.until(time.now())))) {
        store.clear(lease.batchId());
      }
    } catch (UnavailableException e) {
      Failures.log("Clearing up after an upload", e);
    }
  }

  /** Version 4 of RFC 9562. */
  private static String randomUuid(Randomness random) {
    ByteBuffer bits = ByteBuffer.wrap(random.bytes(16).toArray());
    long high = (bits.getLong() & ~0xF000L) | 0x4000L;
    return new UUID(high, (bits.getLong() >>> 2) | Long.MIN_VALUE).toString();
  }
}
