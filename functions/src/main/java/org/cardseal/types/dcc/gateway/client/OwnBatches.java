package org.cardseal.types.dcc.gateway.client;

import java.io.IOException;
import java.time.Instant;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.Write;
import org.cardseal.publishing.batch.Batch;
import org.cardseal.publishing.batch.BatchIndex;
import org.cardseal.publishing.batch.EntrySet;
import org.cardseal.types.dcc.gateway.protocol.BatchContent;
import org.cardseal.types.dcc.gateway.protocol.Wire;
import org.cardseal.types.dcc.issuing.DccType;

/** Our revoked COVID certificates at the gateway. No other scope's batches are ever read here. */
final class OwnBatches {
  private static final String PARTITION = "link-sent";
  private static final String PATH = "/revocation-list";

  /**
   * One of our batches that was uploaded, stored under our own identifier for it.
   *
   * @param batchId the gateway's identifier
   * @param uploader the fingerprint of the certificate that signed it
   * @param deleted whether our country has deleted it there, so that it is not to be sent again
   */
  record Sent(
      String batchId,
      Instant sentAt,
      int entries,
      Instant expires,
      String uploader,
      boolean deleted) {
    Sent asDeleted() {
      return new Sent(batchId, sentAt, entries, expires, uploader, true);
    }
  }

  private final Session session;
  private final Records records;
  private final BatchIndex index;
  private final Time time;
  private final ClientState state;

  OwnBatches(Session session, Records records, BatchIndex index, Time time, ClientState state) {
    this.session = session;
    this.records = records;
    this.index = index;
    this.time = time;
    this.state = state;
  }

  /** Those that have not expired. */
  static Stream<Item> stored(Records records) {
    return records.stream(PARTITION, "");
  }

  /** Uploads the batches numbered above {@code cursor}, and returns the next cursor. */
  long send(Round round, long cursor) {
    boolean unbroken = true;
    for (Iterator<BatchIndex.Numbered> rest = ours(cursor);
        rest.hasNext() && !round.isOutOfTime(); ) {
      BatchIndex.Numbered next = rest.next();
      Batch batch = next.batch();
      unbroken &= wasSent(batch) || round.attempt(subject(next), () -> upload(batch));
      cursor = unbroken ? next.number() : cursor;
    }
    return cursor;
  }

  /**
   * Sends again what the gateway has lost, or has under an earlier upload key.
   *
   * @param seenLive whether a whole pass of the index saw a batch
   */
  void reconcile(Round round, Predicate<String> seenLive) {
    Map<Key, Sent> all =
        stored(records).collect(Collectors.toMap(Item::key, item -> item.as(Sent.class)));
    for (Iterator<BatchIndex.Numbered> rest = ours(0); rest.hasNext() && !round.isOutOfTime(); ) {
      BatchIndex.Numbered next = rest.next();
      Sent sent = all.get(key(next.batch()));
      if (sent != null && !sent.deleted()) {
        round.attempt(subject(next), () -> confirm(next.batch(), sent, seenLive));
      }
    }
  }

  /** Deletes one of our batches at the gateway, for good. {@code item} is from {@link #stored}. */
  void delete(Item item, Write audit) throws IOException {
    Sent sent = item.as(Sent.class);
    deleteThere(sent);
    state.save(put(item.key(), sent.asDeleted()), audit);
  }

  private void confirm(Batch batch, Sent sent, Predicate<String> seenLive) throws IOException {
    int status =
        seenLive.test(sent.batchId())
            ? 200
            : session.gateway().download(sent.batchId()).expecting(200, 404, 410).status();
    boolean signedByOldKey = !sent.uploader().equals(session.identity().upload().thumbprint());
    if (status == 410 && !signedByOldKey) {
      state.save(put(key(batch), sent.asDeleted()));
    } else if (status != 200 || signedByOldKey) {
      // An entry may be in one batch only, so the old one goes first. A 410 for a batch under
      // the old key may mean that an earlier run deleted it and then died, so it is uploaded again.
      deleteThere(sent);
      upload(batch);
    }
  }

  private void deleteThere(Sent sent) throws IOException {
    Bytes request = Bytes.utf8(Json.text(Map.of("batchId", sent.batchId())));
    session.upload(PATH + "/delete", request).expecting(204, 404, 410);
  }

  private void upload(Batch batch) throws IOException {
    Instant expires = Objects.requireNonNull(batch.expires(), "A COVID certificate has an end.");
    EntrySet entries = batch.entrySet();
    GatewayClient.Answer answer = post(batch, expires, entries);
    if (answer.status() == 400) {
      // After a restore from backup, a revocation that was made again is in two of our batches.
      entries = entries.minus(sentBesides(batch));
      if (entries.size() == 0) {
        return;
      } else if (entries.size() < batch.entrySet().size()) {
        answer = post(batch, expires, entries);
      }
    }
    String id = answer.expecting(201).etag();
    if (!Wire.isBatchId(id)) {
      throw new IOException("the gateway gave it no identifier");
    }
    String uploader = session.identity().upload().thumbprint();
    Sent sent = new Sent(id, time.now(), entries.size(), expires, uploader, false);
    state.save(put(key(batch), sent));
  }

  private GatewayClient.Answer post(Batch batch, Instant expires, EntrySet entries)
      throws IOException {
    return session.upload(
        PATH, BatchContent.of(session.country(), batch, expires, entries).encode());
  }

  /** The entries of the other batches with this expiry that are at the gateway. */
  private EntrySet sentBesides(Batch batch) {
    return EntrySet.union(
        index
            .since(DccType.SCOPE, 0)
            .map(BatchIndex.Numbered::batch)
            .filter(
                other ->
                    !other.id().equals(batch.id())
                        && Objects.equals(other.expires(), batch.expires()))
            .filter(
                other ->
                    records
                        .get(key(other))
                        .filter(item -> !item.as(Sent.class).deleted())
                        .isPresent())
            .map(Batch::entrySet)
            .toList());
  }

  private Iterator<BatchIndex.Numbered> ours(long cursor) {
    return index.since(DccType.SCOPE, cursor).iterator();
  }

  private boolean wasSent(Batch batch) {
    return records.get(key(batch)).isPresent();
  }

  private static String subject(BatchIndex.Numbered batch) {
    return "Our batch number " + batch.number();
  }

  private static Write put(Key key, Sent sent) {
    return new Write.Put(Item.of(key, sent, sent.expires()));
  }

  private static Key key(Batch batch) {
    return new Key(PARTITION, batch.id());
  }
}
