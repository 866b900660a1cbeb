package org.cardseal.types.dcc.gateway.server;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Write;
import org.cardseal.publishing.batch.EntrySet;
import org.cardseal.types.dcc.gateway.protocol.BatchContent;

/**
 * Which batch holds each of a country's entries (Annex I 9.3.1). A claim counts while its batch's
 * {@link Lease} does. Countries are kept apart, or one could block another's revocation by listing
 * it first.
 */
final class EntryClaims {
  /** What fits one transaction, beside the four writes that accept a batch. */
  private static final int AT_ONCE = Records.MAX_AT_ONCE - 4;

  private static final int SHARDS = 16;

  private record Claim(String batchId) {}

  /**
   * What stands in the way of some entries.
   *
   * @param rivals the leases of the other batches that hold any of them
   * @param writes claim them all, if there is no rival
   */
  record Survey(List<Item> rivals, List<Write> writes) {}

  private final Records records;
  private final String batchId;
  private final BatchContent content;

  EntryClaims(Records records, String batchId, BatchContent content) {
    this.records = records;
    this.batchId = batchId;
    this.content = content;
  }

  /** The entries in order. As every upload claims in this order, no two can wait for each other. */
  List<EntrySet> parts() {
    return content.entries().split(AT_ONCE);
  }

  Survey survey(EntrySet part) {
    List<Key> keys = keys(part);
    Map<Key, Item> claims = records.getAll(keys);
    Set<Key> holders =
        claims.values().stream()
            .filter(claim -> !isOurs(claim))
            .map(claim -> Lease.key(claim.as(Claim.class).batchId()))
            .collect(Collectors.toSet());
    Collection<Item> leases = holders.isEmpty() ? List.of() : records.getAll(holders).values();
    return new Survey(
        List.copyOf(leases),
        keys.stream()
            .map(
                key ->
                    Write.over(
                        Optional.ofNullable(claims.get(key)),
                        Item.of(key, new Claim(batchId), content.expires())))
            .toList());
  }

  /** Forgets this batch's entries. */
  void release() {
    for (EntrySet part : parts()) {
      Contention.repeat(
          "releasing a batch's entries",
          () -> {
            List<Write> deletions =
                records.getAll(keys(part)).values().stream()
                    .filter(this::isOurs)
                    .<Write>map(Write.Delete::new)
                    .toList();
            return deletions.isEmpty() || records.commit(deletions);
          });
    }
  }

  private boolean isOurs(Item claim) {
    return claim.as(Claim.class).batchId().equals(batchId);
  }

  private List<Key> keys(EntrySet part) {
    String family = "gateway-entries#" + content.country();
    return part.stream().map(Bytes::hex).map(hex -> Key.sharded(family, SHARDS, hex, hex)).toList();
  }
}
