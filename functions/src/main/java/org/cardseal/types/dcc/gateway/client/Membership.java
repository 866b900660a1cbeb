package org.cardseal.types.dcc.gateway.client;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.bytes.MalformedException;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.cardseal.publishing.batch.BatchIndex;
import org.cardseal.types.dcc.DccAction;

/** What an admin does about this authority's place in a gateway: joining, watching and leaving. */
public final class Membership {
  /** Leaves time within API Gateway's 29 seconds. */
  private static final Duration BUDGET = Duration.ofSeconds(15);

  /** Keeps the reply small. Older batches are not listed. */
  private static final int MAX_LISTED_BATCHES = 1000;

  /** One of our batches at the gateway, as the API shows it. */
  public record BatchView(
      String batchId, Instant sentAt, int entries, Instant expires, boolean deleted) {}

  private final Records records;
  private final Time time;
  private final BatchIndex index;
  private final AuditTrail audit;
  private final ClientState state;
  private final ClientKeys keys;
  private final Sync sync;

  public Membership(
      Records records,
      Time time,
      BatchIndex index,
      AuditTrail audit,
      ClientState state,
      ClientKeys keys,
      Sync sync) {
    this.records = records;
    this.time = time;
    this.index = index;
    this.audit = audit;
    this.state = state;
    this.keys = keys;
    this.sync = sync;
  }

  ClientStatus status() {
    return ClientStatus.of(state, Signers.foreign(records), index.heads(), time.now());
  }

  ClientStatus join(Caller caller, ClientState.Connection connection) {
    if (state.identities().isEmpty()) {
      throw Refusal.conflict(
          "no-gateway-certificates",
          "This authority has no certificates for a gateway. Run \"cardseal gateway apply\".");
    }
    String anchors =
        connection.anchors().stream()
            .map(der -> JvmCrypto.digest(der).hex())
            .collect(Collectors.joining(" "));
    Map<String, String> details = Map.of("url", connection.url().toString(), "anchors", anchors);
    return state.aloneOrRefuse(
        () -> {
          state.save(
              ClientState.put(connection),
              ClientState.put(ClientState.Progress.NONE),
              audit.entry(caller, DccAction.GATEWAY_LINK_JOINED, details));
          return status();
        });
  }

  /** Other countries' signers go at once. Their batches, now unused, go with the next run. */
  void leave(Caller caller) {
    state.aloneOrRefuse(
        () -> {
          Signers.list(records, List.of());
          new Freshness(index).endAll();
          state.disconnect(audit.entry(caller, DccAction.GATEWAY_LINK_LEFT, Map.of()));
          return true;
        });
  }

  ClientStatus syncNow() {
    connection();
    if (sync.run(BUDGET).isEmpty()) {
      throw ClientState.busy();
    }
    return status();
  }

  /** Newest first. */
  List<BatchView> batches() {
    return OwnBatches.stored(records)
        .map(item -> item.as(OwnBatches.Sent.class))
        .sorted(Comparator.comparing(OwnBatches.Sent::sentAt).reversed())
        .limit(MAX_LISTED_BATCHES)
        .map(
            sent ->
                new BatchView(
                    sent.batchId(), sent.sentAt(), sent.entries(), sent.expires(), sent.deleted()))
        .toList();
  }

  /** Deletes one of our batches at the gateway, for good. */
  void deleteBatch(Caller caller, String id) {
    state.aloneOrRefuse(
        () -> {
          Item item =
              OwnBatches.stored(records)
                  .filter(stored -> stored.as(OwnBatches.Sent.class).batchId().equals(id))
                  .findFirst()
                  .orElseThrow(
                      () ->
                          Refusal.notFound(
                              "unknown-batch", "This authority has sent no such batch."));
          try (Session session =
              keys.open(connection(), state.identities().orElseThrow().current())) {
            sync.ownBatches(session)
                .delete(
                    item,
                    audit.entry(
                        caller, DccAction.GATEWAY_LINK_BATCH_DELETED, Map.of("batchId", id)));
          } catch (IOException | MalformedException e) {
            throw Refusal.conflict(
                "batch-not-deleted",
                "The batch is not deleted: {}.",
                String.valueOf(e.getMessage()));
          }
          return true;
        });
  }

  private ClientState.Connection connection() {
    return state
        .connection()
        .orElseThrow(
            () ->
                Refusal.conflict(
                    "no-gateway",
                    "This authority has joined no gateway. Run \"cardseal gateway join\"."));
  }
}
