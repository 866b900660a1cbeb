package org.cardseal.authority.keys;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Write;
import org.cardseal.trust.TypeId;

/** The copy of each type's active key, as it was read. */
record ActiveSeals(Map<TypeId, Item> copies) {
  /** Whether {@code key} is the one that seals {@code type}. */
  boolean seals(SealKey key, TypeId type) {
    return copy(type).filter(item -> id(item).equals(key.id())).isPresent();
  }

  /** The writes that bring the copies of a changed key up to date. */
  List<Write> following(SealKey key) {
    return key.types().stream()
        .filter(type -> seals(key, type))
        .flatMap(type -> update(type, key).stream())
        .toList();
  }

  /** The writes that make {@code key} the one that seals each of its types. */
  List<Write> handingOverTo(SealKey key) {
    return key.types().stream().flatMap(type -> update(type, key).stream()).toList();
  }

  /** The identifiers of the other keys that would seal nothing after {@link #handingOverTo}. */
  Set<String> leftIdleBy(SealKey key) {
    Set<String> idle = new TreeSet<>();
    Set<String> busy = new HashSet<>(Set.of(key.id()));
    copies.forEach((type, item) -> (key.types().contains(type) ? idle : busy).add(id(item)));
    idle.removeAll(busy);
    return idle;
  }

  private Optional<Write> update(TypeId type, SealKey key) {
    Optional<Item> copy = copy(type);
    if (key.state() != SealKey.State.ACTIVE) {
      return copy.map(Write.Delete::new);
    }
    boolean current = copy.filter(item -> item.as(SealKey.class).equals(key)).isPresent();
    return current
        ? Optional.empty()
        : Optional.of(Write.over(copy, Item.of(Keyring.activeSeal(type), key)));
  }

  private Optional<Item> copy(TypeId type) {
    return Optional.ofNullable(copies.get(type));
  }

  private static String id(Item copy) {
    return copy.as(SealKey.class).id();
  }
}
