package org.cardseal.issuing.registry;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.index.Range;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Write;
import org.cardseal.publishing.batch.RevokedCard;
import org.cardseal.trust.TypeId;
import org.jspecify.annotations.Nullable;

/** Where cards are stored, and the ways to find one. */
public final class Registry {
  /** What the names of the cards' partitions start with. */
  public static final String CARDS = "card#";

  public static final String REPLACEMENTS = "replacement#";
  public static final String IDS = "card-ids";
  static final int ID_SHARDS = 16;
  static final List<String> POINTERS =
      IntStream.range(0, ID_SHARDS).mapToObj(shard -> Key.shard(IDS, shard)).toList();

  /** More cards in a row than a life has room for. */
  private static final int MAX_CHAIN = 100;

  /** More would be no help in choosing. */
  private static final int MAX_SUGGESTED = 3;

  private static final Pattern ID = Pattern.compile("[0-9a-f]{32}");

  /** Leads from an identifier to its card, and lets a signer's cards be listed. */
  record Pointer(TypeId type, String serial, Bytes signer) {}

  private final Records records;

  public Registry(Records records) {
    this.records = records;
  }

  /** The stored card with a serial that a caller gave. */
  Item issued(TypeId type, String serial) {
    return records
        .get(cardKey(type, serial))
        .orElseThrow(() -> unknown(Map.of(type, serial)).about("serial"));
  }

  /**
   * The refusal of a serial that no card has, given as each type would register it. It suggests
   * those that look like it.
   */
  public Refusal unknown(Map<TypeId, String> serials) {
    Refusal refusal =
        Refusal.notFound("unknown-serial", "no card of this type was issued with this serial.");
    List<String> near =
        serials.entrySet().stream()
            .flatMap(serial -> near(serial.getKey(), serial.getValue()).stream())
            .map(card -> Refusal.quote(card.serial()))
            .toList();
    return near.isEmpty()
        ? refusal
        : refusal.adding(
            Coded.of(
                "similar-serials",
                "Did you mean {}?",
                new Refusal.Worded(String.join(", ", near), String.join(" or ", near))));
  }

  /** A few cards whose serials differ from this at most by case, spaces, dashes or look-alikes. */
  public List<CardRecord> near(TypeId type, String serial) {
    return Range.startingWith(
            List.of(CardIndex.SERIAL.partition(type)), CardIndex.prefix(Folding.serial(serial)))
        .page(records, MAX_SUGGESTED, item -> true)
        .records()
        .stream()
        .map(item -> item.as(CardRecord.class))
        .toList();
  }

  /** The card with this serial, or a {@link Refusal}. */
  public CardRecord bySerial(TypeId type, String serial) {
    return issued(type, serial).as(CardRecord.class);
  }

  /** The cards that one kind of {@code link} leads to from {@code start}, nearest first. */
  public List<CardRecord> follow(CardRecord start, Function<Filing, Filing.@Nullable Link> link) {
    List<CardRecord> chain = new ArrayList<>(List.of(start));
    while (chain.size() < MAX_CHAIN) {
      Optional<CardRecord> next =
          Optional.ofNullable(link.apply(chain.get(chain.size() - 1).filed()))
              .flatMap(
                  to ->
                      records
                          .get(cardKey(start.type(), to.serial()))
                          .map(item -> item.as(CardRecord.class))
                          .filter(to::leadsTo))
              .filter(card -> !chain.contains(card));
      if (next.isEmpty()) {
        break;
      }
      chain.add(next.get());
    }
    return chain.subList(1, chain.size());
  }

  /** The serials of the cards that have these identifiers, by identifier. */
  public Map<String, String> serials(Set<String> ids) {
    return pointers(ids)
        .collect(
            Collectors.toMap(item -> item.key().sort(), item -> item.as(Pointer.class).serial()));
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
    return cards(pointers(ids).map(item -> item.as(Pointer.class)))
        .collect(Collectors.toMap(CardRecord::id, card -> card));
  }

  public boolean isEmpty() {
    return POINTERS.stream().allMatch(partition -> records.query(partition, "", 1).isEmpty());
  }

  /** Every card, read as it is needed. Only recovery does this, as it costs a read for each. */
  public Stream<CardRecord> all() {
    return POINTERS.stream()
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
    return List.of(new Write.Create(Item.of(cardKey(card), card)), new Write.Create(pointer(card)));
  }

  /** The writes that take a card out of the registry. They fail if it has changed. */
  public static List<Write> removing(Item stored) {
    CardRecord card = stored.as(CardRecord.class);
    return List.of(
        new Write.Delete(stored),
        new Write.Remove(pointerKey(card.id())),
        new Write.Remove(OlderCards.linkKey(card)));
  }

  static Item pointer(CardRecord card) {
    return Item.of(
        pointerKey(card.id()), new Pointer(card.type(), card.serial(), card.revocation().signer()));
  }

  static Key pointedAt(Item pointer) {
    Pointer read = pointer.as(Pointer.class);
    return cardKey(read.type(), read.serial());
  }

  /** The cards that these lead to, in no order. */
  Stream<CardRecord> cards(Stream<Pointer> pointers) {
    List<Key> keys = pointers.map(pointer -> cardKey(pointer.type(), pointer.serial())).toList();
    return records.getAll(keys).values().stream().map(item -> item.as(CardRecord.class));
  }

  /** A partition for each card, so that consecutive serials spread evenly. */
  public static Key cardKey(TypeId type, String serial) {
    return new Key(CARDS + type.name() + "#" + serial, "card");
  }

  public static Key cardKey(CardRecord card) {
    return cardKey(card.type(), card.serial());
  }

  /** The reverse of {@link #cardKey}. No type's name holds a #. */
  static String serialAt(Key card) {
    return card.partition().split("#", 3)[2];
  }

  static Key pointerKey(String id) {
    return Key.sharded(IDS, ID_SHARDS, id, id);
  }

  public static Map<String, String> auditDetails(CardRecord card) {
    return Map.of("card", card.id(), "type", card.type().name(), "serial", card.serial());
  }

  private Stream<Item> pointers(Collection<String> ids) {
    return records
        .getAll(ids.stream().filter(ID.asMatchPredicate()).map(Registry::pointerKey).toList())
        .values()
        .stream();
  }
}
