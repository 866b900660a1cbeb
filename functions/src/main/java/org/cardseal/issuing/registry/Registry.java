package org.cardseal.issuing.registry;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Write;
import org.cardseal.publishing.batch.RevokedCard;
import org.cardseal.trust.TypeId;

/** Where cards are stored, and the ways to find one. */
public final class Registry {
  /** What the names of the cards' partitions start with. */
  public static final String CARDS = "card#";

  public static final String REPLACEMENTS = "replacement#";
  public static final String IDS = "card-ids";
  static final int ID_SHARDS = 16;

  private static final Pattern ID = Pattern.compile("[0-9a-f]{32}");

  /** Leads from an identifier to its card, and lets a signer's cards be listed. */
  record Pointer(TypeId type, String serial, Bytes signer) {}

  private final Records records;

  public Registry(Records records) {
    this.records = records;
  }

  /** The stored card at {@code key}, whose serial a caller gave. */
  Item issued(Key key) {
    return records
        .get(key)
        .orElseThrow(
            () ->
                Refusal.notFound(
                        "unknown-serial", "no card of this type was issued with this serial.")
                    .about("serial"));
  }

  /** The card with this serial, or a {@link Refusal}. */
  public CardRecord bySerial(TypeId type, String serial) {
    return issued(cardKey(type, serial)).as(CardRecord.class);
  }

  /** The card with this identifier, or a {@link Refusal}. */
  public CardRecord byId(String id) {
    return pick(byIds(List.of(id)), id);
  }

  /** As {@link #byId}, among what {@link #byIds} has found. */
  public static CardRecord pick(Map<String, CardRecord> found, String id) {
    return Optional.ofNullable(found.get(id))
        .orElseThrow(() -> Refusal.notFound("unknown-card", "No card has this identifier."));
  }

  /** The cards that have these identifiers, by identifier. */
  public Map<String, CardRecord> byIds(Collection<String> ids) {
    List<Key> pointers =
        ids.stream().filter(ID.asMatchPredicate()).map(Registry::pointerKey).toList();
    return cards(records.getAll(pointers).values().stream().map(item -> item.as(Pointer.class)))
        .collect(Collectors.toMap(CardRecord::id, card -> card));
  }

  /** Every card, read as it is needed. Only recovery does this, as it costs a read for each. */
  public Stream<CardRecord> all() {
    return IntStream.range(0, ID_SHARDS)
        .mapToObj(shard -> Key.shard(IDS, shard))
        .flatMap(partition -> records.pages(partition, "", Records.MAX_AT_ONCE))
        .flatMap(page -> cards(page.stream().map(item -> item.as(Pointer.class))));
  }

  /** See {@link #all}. */
  public Stream<RevokedCard> revoked() {
    return all()
        .filter(card -> card.revokedAt() != null)
        .map(card -> new RevokedCard(card.id(), card.revocation()));
  }

  /** The writes that enter a card. They fail if its serial is taken. */
  static List<Write> entering(CardRecord card) {
    Pointer pointer = new Pointer(card.type(), card.serial(), card.revocation().signer());
    return List.of(
        new Write.Create(Item.of(cardKey(card.type(), card.serial()), card)),
        new Write.Create(Item.of(pointerKey(card.id()), pointer)));
  }

  /** The cards that these lead to, in no order. */
  Stream<CardRecord> cards(Stream<Pointer> pointers) {
    List<Key> keys = pointers.map(pointer -> cardKey(pointer.type(), pointer.serial())).toList();
    return records.getAll(keys).values().stream().map(item -> item.as(CardRecord.class));
  }

  /** A partition for each card, so that consecutive serials spread evenly. */
  static Key cardKey(TypeId type, String serial) {
    return new Key(CARDS + type.name() + "#" + serial, "card");
  }

  static Key pointerKey(String id) {
    return Key.sharded(IDS, ID_SHARDS, id, id);
  }

  static Map<String, String> auditDetails(CardRecord card) {
    return Map.of("card", card.id(), "type", card.type().name(), "serial", card.serial());
  }
}
