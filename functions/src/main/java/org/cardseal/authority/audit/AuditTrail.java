package org.cardseal.authority.audit;

import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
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

  /** One event. {@code actor} is a token's identifier. */
  record Entry(Instant at, String actor, String action, Map<String, String> details) {}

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
}
