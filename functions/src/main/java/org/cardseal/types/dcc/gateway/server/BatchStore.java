package org.cardseal.types.dcc.gateway.server;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.platform.ports.Randomness;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.UnavailableException;
import org.cardseal.platform.ports.Write;
import org.cardseal.types.dcc.gateway.protocol.BatchContent;
import org.cardseal.types.dcc.gateway.protocol.Cms;
import org.cardseal.types.dcc.gateway.protocol.IndexPage;
import org.cardseal.types.dcc.gateway.server.GatewayError.Cause;
import org.jspecify.annotations.Nullable;

/** The countries' revocation batches, each kept as the very CMS bytes that were uploaded. */
public final class BatchStore {
  private static final String FAMILY = "gateway-batches";
  private static final int SHARDS = 4;

  /**
   * What is kept of a batch for ever, so that its identifier answers 410 and is never used again
   * (Annex I 9.5.1.2.3).
   *
   * @param place its line in the index; null once it is deleted
   */
  record Known(String country, Instant expires, @Nullable String place) {}

  private final DatedIndex index;
  private final Records records;
  private final ObjectStore objects;
  private final Time time;
  private final Randomness random;

  public BatchStore(Records records, ObjectStore objects, Time time, Randomness random) {
    this.records = records;
    this.objects = objects;
    this.time = time;
    this.random = random;
    this.index = new DatedIndex(records, time);
  }

  /** If {@code item} is a batch's lease, lists the batch as deleted and removes it. Idempotent. */
  public void expired(Item item) {
    if (item.key().partition().startsWith(Lease.FAMILY)) {
      String id = item.as(Lease.class).batchId();
      Contention.repeat(
          "listing a batch as expired",
          () ->
              find(id)
                  .filter(known -> known.as(Known.class).place() != null)
                  .map(known -> records.commit(delisting(id, known)))
                  .orElse(true));
      clear(id);
    }
  }

  String add(Cms message, BatchContent content) {
    return new BatchUpload(records, objects, time, random, this, content).run(message.encoded());
  }

  /** The lines of the index that are dated after {@code since}. */
  IndexPage after(Instant since) {
    return index.after(since);
  }

  Bytes message(String id) {
    requireLive(known(id));
    return objects
        .read(objectName(id))
        .orElseThrow(
            () -> {
              // Readers take 410 for a deletion, so an object that is merely lost must not give it.
              requireLive(known(id));
              return new UnavailableException("reading a batch that the object store lacks", null);
            });
  }

  void delete(String id, String country) {
    Item known = known(id);
    if (!known.as(Known.class).country().equals(country)) {
      throw Cause.BATCH_NOT_YOURS.because("the batch is not from " + country);
    }
    requireLive(known);
    Contention.repeat(
        "deleting a batch",
        () -> {
          List<Write> writes = new ArrayList<>(delisting(id, known));
          records
              .get(Lease.key(id))
              .ifPresent(
                  lease ->
                      writes.add(
                          new Write.Replace(lease, lease.as(Lease.class).until(time.now()))));
          return records.commit(writes) || known(id).as(Known.class).place() == null;
        });
    clear(id);
  }

  /** The three writes that make a batch known. */
  List<Write> listing(String id, BatchContent content) {
    DatedIndex.Adding line = index.add(id, content.country(), content.expires());
    List<Write> writes = new ArrayList<>(line.writes());
    writes.add(
        new Write.Create(
            Item.of(key(id), new Known(content.country(), content.expires(), line.place()))));
    return writes;
  }

  Optional<Item> find(String id) {
    return records.get(key(id));
  }

  /** Removes the entries and the object of a batch whose lease has ended. */
  void clear(String id) {
    Optional<Bytes> message = objects.read(objectName(id));
    message
        .flatMap(bytes -> Cms.read(bytes).verifiedContent())
        .ifPresent(json -> new EntryClaims(records, id, BatchContent.read(json)).release());
    if (message.isPresent()) {
      objects.delete(objectName(id));
    }
  }

  static String objectName(String id) {
    return "gateway/batches/" + id;
  }

  /** Moves its line to the end of the index, so that every reader learns of the deletion. */
  private List<Write> delisting(String id, Item item) {
    Known known = item.as(Known.class);
    List<Write> writes = new ArrayList<>();
    Optional.ofNullable(known.place()).flatMap(index::remove).ifPresent(writes::add);
    writes.add(
        new Write.Replace(
            item, Item.of(key(id), new Known(known.country(), known.expires(), null))));
    writes.addAll(index.add(id, known.country(), null).writes());
    return writes;
  }

  private Item known(String id) {
    return find(id).orElseThrow(() -> Cause.BATCH_UNKNOWN.because(id));
  }

  private void requireLive(Item item) {
    Known known = item.as(Known.class);
    if (known.place() == null || !time.now().isBefore(known.expires())) {
      throw Cause.BATCH_GONE.because(item.key().sort());
    }
  }

  private static Key key(String id) {
    return Key.sharded(FAMILY, SHARDS, id, id);
  }
}
