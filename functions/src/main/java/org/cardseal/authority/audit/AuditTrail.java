package org.cardseal.authority.audit;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cardseal.bytes.MalformedException;
import org.cardseal.platform.index.Index;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Randomness;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.Write;

/** The trail. An entry is written in the same transaction as what it tells of. */
public final class AuditTrail {
  /** The actor of what Cardseal does by itself. */
  public static final Caller SYSTEM = new Caller("system", Set.of());

  public static final String FAMILY = "audit";
  static final int SHARDS = 16;

  /** The partitions that hold it. */
  public static final List<String> PARTITIONS =
      IntStream.range(0, SHARDS).mapToObj(shard -> Key.shard(FAMILY, shard)).toList();

  /** Finds entries by serial, by actor and by action. */
  public static final Index INDEX = new Index(FAMILY + "#", AuditTrail::places);

  /** One event. {@code actor} is a token's or a person's identifier. */
  record Entry(Instant at, String actor, String action, Map<String, String> details) {
    /**
     * Stands for an entry that has been spoilt, so that the others can still be read and checked.
     */
    private static final Entry UNREADABLE =
        new Entry(Instant.EPOCH, "unknown", "unreadable", Map.of());

    Entry {
      requireNonNull(at);
      requireNonNull(actor);
      requireNonNull(action);
      details.values().forEach(Objects::requireNonNull);
    }

    static Entry in(Item stored) {
      try {
        return stored.as(Entry.class);
      } catch (MalformedException | IllegalArgumentException spoilt) {
        return UNREADABLE;
      }
    }
  }

  private final Time time;
  private final Randomness random;

  public AuditTrail(Time time, Randomness random) {
    this.time = time;
    this.random = random;
  }

  /** The write that records {@code action}. */
  public Write entry(Caller caller, AuditAction action, Map<String, String> details) {
    Instant at = time.precisely();
    String id = random.id();
    String place = place(at) + "-" + id;
    return new Write.Create(
        Item.of(
            Key.sharded(FAMILY, SHARDS, id, place),
            new Entry(at, caller.id(), action.label(), new TreeMap<>(details))));
  }

  /** The action that a stored entry tells of, unless Cardseal took it by itself. */
  public static Optional<String> actionOfStaff(Item stored) {
    return Optional.of(stored.as(Entry.class))
        .filter(entry -> !entry.actor().equals(SYSTEM.id()))
        .map(Entry::action);
  }

  /** What the places of entries made at this time start with. */
  static String place(Instant at) {
    return String.format(Locale.ROOT, "%015d", Math.max(0, at.toEpochMilli()));
  }

  /** The partition of the index in which entries have this {@code value} of a {@code member}. */
  static String indexOf(String member, String value) {
    return place(member, value, "").partition();
  }

  private static List<Key> places(Item stored) {
    Entry entry = Entry.in(stored);
    String sort = stored.key().sort();
    return Stream.concat(
            Stream.of(place("actor", entry.actor(), sort), place("action", entry.action(), sort)),
            Stream.ofNullable(entry.details().get("serial"))
                .map(serial -> place("serial", serial, sort)))
        .toList();
  }

  private static Key place(String member, String value, String sort) {
    return new Key(Index.PARTITIONS + "audit#" + member + "#" + value, sort);
  }
}
