package org.cardseal.platform.journal;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Write;

/**
 * A numbered run of journal entries. A function can write only to the lanes of its own work, and a
 * lane can bring back only its own partitions, so the journal gives no function a new right.
 *
 * @param takes whether a transaction belongs in it
 * @param partitions what the names of the partitions that it keeps start with
 * @param redact takes out of an item what the journal must not hold
 */
public record Lane(
    String name,
    Predicate<List<Write>> takes,
    List<String> partitions,
    UnaryOperator<Item> redact) {
  public Lane {
    partitions = List.copyOf(partitions);
  }

  public boolean keeps(Key key) {
    return partitions.stream().anyMatch(key.partition()::startsWith);
  }

  /** The record that says how far the other records have come in this lane. */
  public Key placeKey() {
    return new Key("journal-place#" + name, "place");
  }

  /** Where the entry with this number is. */
  public Key entryKey(long number) {
    return new Key(Key.JOURNAL + name, place(number));
  }

  /** Where the entry before the one at {@code key} is, if that is an entry and not the first. */
  public static Optional<Key> before(Key key) {
    return Optional.of(key.sort())
        .filter(sort -> sort.matches("[0-9]{15}") && Long.parseLong(sort) > 1)
        .map(sort -> new Key(key.partition(), place(Long.parseLong(sort) - 1)));
  }

  private static String place(long number) {
    return String.format(Locale.ROOT, "%015d", number);
  }
}
