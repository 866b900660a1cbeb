package org.cardseal.types.dcc.gateway.client;

import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.Write;
import org.cardseal.publishing.batch.Batch;
import org.cardseal.publishing.batch.BatchExpiry;
import org.cardseal.publishing.batch.BatchIndex;
import org.cardseal.publishing.batch.EntrySet;
import org.cardseal.types.dcc.gateway.protocol.BatchContent;
import org.cardseal.types.dcc.gateway.protocol.DccCertificate;
import org.cardseal.types.dcc.gateway.protocol.Wire;
import org.cardseal.types.dcc.issuing.DccType;
import org.jspecify.annotations.Nullable;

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
   * @param withheld the packed entries that were left out, as another of our batches had them there
   */
  record Sent(
      String batchId,
      Instant sentAt,
      int entries,
      Instant expires,
      String uploader,
      boolean deleted,
      @Nullable Bytes withheld) {
    Sent asDeleted() {
      return new Sent(batchId, sentAt, entries, expires, uploader, true, withheld);
    }

    EntrySet atGateway(Batch batch) {
      EntrySet left = withheld == null ? EntrySet.EMPTY : EntrySet.unpack(withheld);
      return deleted ? EntrySet.EMPTY : batch.entrySet().minus(left);
    }
  }

  private final Session session;
  private final Records records;
  private final BatchIndex index;
  private final Time time;
  private final ClientState state;
  private final ImportedBatches imported;

  /** The gateway's identifiers of the batches that we know we sent, once they are needed. */
  private @Nullable Set<String> remembered;

  OwnBatches(
      Session session,
      Records records,
      BatchIndex index,
      Time time,
      ClientState state,
      ImportedBatches imported) {
    this.session = session;
    this.records = records;
    this.index = index;
    this.time = time;
    this.state = state;
    this.imported = imported;
  }

  /** Those that have not expired. */
  static Stream<Item> stored(Records records) {
    return records.stream(PARTITION, "");
  }

  /** Whether a batch numbered above {@code cursor} is yet to be uploaded. */
  static boolean anyWaiting(Records records, BatchIndex index, long cursor) {
    return index
        .since(DccType.SCOPE, cursor)
        .anyMatch(one -> records.get(key(one.batch())).isEmpty());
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

  /**
   * Makes a batch at the gateway one of ours again, if we signed it and a restore has lost the
   * record of that. Its entries are then left out of later uploads, and renewals sign it again.
   */
  void takeBackIfForgotten(String id, DccCertificate uploader, BatchContent content) {
    if (!content.country().equals(session.country())
        || !state.identities().orElseThrow().include(uploader)
        || remembered().contains(id)) {
      return;
    }
    Batch batch =
        new Batch(
            id, DccType.SCOPE, content.signer(), content.expires(), content.entries().packed());
    Contention.repeat(
        "taking back a batch from the gateway",
        () -> {
          List<Write> writes = new ArrayList<>(index.append(batch).writes());
          writes.add(put(key(batch), sent(id, batch, content, uploader)));
          return wasSent(batch) || records.commit(writes);
        });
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
    Instant expires = batch.expires() == null ? afterEveryCertificate() : batch.expires();
    if (!expires.isAfter(time.now())) {
      return;
    }
    BatchContent content = BatchContent.of(session.country(), batch, expires, batch.entrySet());
    GatewayClient.Answer answer = session.upload(PATH, content.encode());
    if (answer.status() == 400) {
      // After a restore from backup, a revocation that was made again is in two of our batches.
      EntrySet rest = batch.entrySet().minus(sentBesides(batch));
      if (rest.size() == 0) {
        return;
      } else if (rest.size() < content.entries().size()) {
        content = BatchContent.of(session.country(), batch, expires, rest);
        answer = session.upload(PATH, content.encode());
      }
    }
    String id = answer.expecting(201).etag();
    if (!Wire.isBatchId(id)) {
      throw new IOException("the gateway gave it no identifier");
    }
    state.save(put(key(batch), sent(id, batch, content, session.identity().upload())));
    // The walk then downloads a batch of ours only if we may have forgotten it.
    imported.add(id, content);
  }

  private Sent sent(String id, Batch batch, BatchContent content, DccCertificate uploader) {
    EntrySet withheld = batch.entrySet().minus(content.entries());
    return new Sent(
        id,
        time.now(),
        content.entries().size(),
        content.expires(),
        uploader.thumbprint(),
        false,
        withheld.size() == 0 ? null : withheld.packed());
  }

  /**
   * The expiry to give a recovered batch, which has none. A COVID certificate ends with its DSC at
   * the latest, and a DSC with its CSCA, so this also covers a key that a restore has lost.
   */
  private Instant afterEveryCertificate() throws IOException {
    return Signers.ownKeys(records).stream()
        .flatMap(key -> key.chain().stream())
        .map(der -> DccCertificate.of(der).notAfter())
        .max(Comparator.naturalOrder())
        .map(end -> BatchExpiry.afterDay(LocalDate.ofInstant(end, ZoneOffset.UTC)))
        .orElseThrow(() -> new IOException("it has no expiry, and we have no DSC to give it one"));
  }

  /** What the gateway has of our other batches that share an entry with this one. */
  private EntrySet sentBesides(Batch batch) {
    EntrySet wanted = batch.entrySet();
    return EntrySet.union(
        index
            .since(DccType.SCOPE, 0)
            .map(BatchIndex.Numbered::batch)
            .filter(other -> !other.id().equals(batch.id()))
            .filter(other -> wanted.minus(other.entrySet()).size() < wanted.size())
            .flatMap(
                other ->
                    records.get(key(other)).stream()
                        .map(item -> item.as(Sent.class).atGateway(other)))
            .toList());
  }

  private Iterator<BatchIndex.Numbered> ours(long cursor) {
    return index.since(DccType.SCOPE, cursor).iterator();
  }

  private Set<String> remembered() {
    if (remembered == null) {
      remembered =
          stored(records).map(item -> item.as(Sent.class).batchId()).collect(Collectors.toSet());
    }
    return remembered;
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
