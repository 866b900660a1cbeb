package org.cardseal.authority.keys;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.ports.Backend;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Write;

/** Stores a change to a key together with its copies and its audit entry, or not at all. */
final class KeyChanges {
  private final Backend backend;
  private final Keyring keyring;

  KeyChanges(Backend backend) {
    this.backend = backend;
    this.keyring = new Keyring(backend.records());
  }

  /** Applies {@code change}, which may run several times. If it changes nothing, so does this. */
  SealKey apply(Caller caller, String action, String id, UnaryOperator<SealKey> change) {
    return Contention.settle(
        "changing a key", () -> attempt(caller, action, id, change, /* takeOver= */ false));
  }

  /** As {@link #apply}, and makes the key the one that seals each of its types. */
  SealKey takeOver(Caller caller, String action, String id, UnaryOperator<SealKey> change) {
    return Contention.settle(
        "activating a key", () -> attempt(caller, action, id, change, /* takeOver= */ true));
  }

  private Optional<SealKey> attempt(
      Caller caller, String action, String id, UnaryOperator<SealKey> change, boolean takeOver) {
    Item item = keyring.sealItem(id);
    SealKey after = change.apply(item.as(SealKey.class));
    Map<String, Item> copies = keyring.activeItems();
    List<Write> writes = new ArrayList<>();
    Set<String> displaced = new TreeSet<>();
    for (String type : after.types()) {
      Optional<Item> copy = Optional.ofNullable(copies.get(type));
      Optional<SealKey> sealing = copy.map(found -> found.as(SealKey.class));
      boolean own = sealing.filter(key -> key.id().equals(id)).isPresent();
      if (own && after.state() != SealKey.State.ACTIVE) {
        writes.add(new Write.Delete(copy.get()));
      } else if ((own || takeOver) && !sealing.equals(Optional.of(after))) {
        writes.add(Write.over(copy, Item.of(Keyring.activeSeal(type), after)));
        sealing.filter(key -> !own).ifPresent(key -> displaced.add(key.id()));
      }
    }
    if (writes.isEmpty() && after.equals(item.as(SealKey.class))) {
      return Optional.of(after);
    }
    // A key that still seals some other type stays active.
    copies.forEach(
        (type, copy) -> {
          if (!after.types().contains(type)) {
            displaced.remove(copy.as(SealKey.class).id());
          }
        });
    for (String idle : displaced) {
      Item old = keyring.sealItem(idle);
      SealKey key = old.as(SealKey.class);
      if (key.state() != SealKey.State.ACTIVE) {
        return Optional.empty();
      }
      writes.add(new Write.Replace(old, Item.of(old.key(), key.withState(SealKey.State.RETIRED))));
      writes.add(entry(caller, "key.retired", key));
    }
    writes.add(new Write.Replace(item, Item.of(item.key(), after)));
    writes.add(entry(caller, action, after));
    return backend.records().commit(writes) ? Optional.of(after) : Optional.empty();
  }

  Write entry(Caller caller, String action, SealKey key) {
    Map<String, String> details = new HashMap<>();
    details.put("key", key.id());
    details.put("types", String.join(" ", key.types()));
    if (!key.chain().isEmpty()) {
      details.put("certificate", key.certificate().fingerprint());
      details.put("acceptUntil", key.acceptedUntil().toString());
      details.put("qualified", Boolean.toString(key.qualified()));
    }
    return AuditTrail.entry(backend, caller, action, details);
  }
}
