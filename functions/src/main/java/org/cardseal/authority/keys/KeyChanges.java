package org.cardseal.authority.keys;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.cardseal.authority.audit.Action;
import org.cardseal.authority.audit.AuditAction;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Write;
import org.cardseal.trust.TypeId;

/** Stores a change to a key together with its copies and its audit entry, or not at all. */
final class KeyChanges {
  private final Keyring keyring;
  private final Records records;
  private final AuditTrail audit;

  KeyChanges(Records records, AuditTrail audit) {
    this.records = records;
    this.audit = audit;
    this.keyring = new Keyring(records);
  }

  /**
   * Applies {@code change}, which may run several times. If it changes nothing, nothing is written.
   */
  SealKey apply(Caller caller, AuditAction action, String id, UnaryOperator<SealKey> change) {
    return Contention.settle(
        "changing a key", () -> attempt(caller, action, id, change, /* takeOver= */ false));
  }

  /** As {@link #apply}, and makes the key the one that seals each of its types. */
  SealKey takeOver(Caller caller, AuditAction action, String id, UnaryOperator<SealKey> change) {
    return Contention.settle(
        "activating a key", () -> attempt(caller, action, id, change, /* takeOver= */ true));
  }

  private Optional<SealKey> attempt(
      Caller caller,
      AuditAction action,
      String id,
      UnaryOperator<SealKey> change,
      boolean takeOver) {
    Item item = keyring.sealItem(id);
    SealKey before = item.as(SealKey.class);
    SealKey after = change.apply(before);
    ActiveSeals active = keyring.activeSeals();
    List<Write> writes =
        new ArrayList<>(takeOver ? active.handingOverTo(after) : active.following(after));
    if (writes.isEmpty() && after.equals(before)) {
      return Optional.of(after);
    }
    List<Item> idle =
        takeOver ? active.leftIdleBy(after).stream().map(keyring::sealItem).toList() : List.of();
    if (!idle.stream().allMatch(KeyChanges::isActive)) {
      // Another request changed one of them between our reads.
      return Optional.empty();
    }
    idle.forEach(old -> writes.addAll(retiring(caller, old)));
    writes.add(new Write.Replace(item, Item.of(item.key(), after)));
    writes.add(entry(caller, action, after));
    return records.commit(writes) ? Optional.of(after) : Optional.empty();
  }

  private List<Write> retiring(Caller caller, Item item) {
    SealKey key = item.as(SealKey.class);
    return List.of(
        new Write.Replace(item, Item.of(item.key(), key.withState(SealKey.State.RETIRED))),
        entry(caller, Action.KEY_RETIRED, key));
  }

  private static boolean isActive(Item item) {
    return item.as(SealKey.class).state() == SealKey.State.ACTIVE;
  }

  Write entry(Caller caller, AuditAction action, SealKey key) {
    Map<String, String> details = new HashMap<>();
    details.put("key", key.id());
    details.put("types", String.join(" ", TypeId.names(key.types())));
    if (!key.chain().isEmpty()) {
      details.put("certificate", key.certificate().fingerprint());
      details.put("acceptUntil", key.acceptedUntil().toString());
      details.put("qualified", Boolean.toString(key.qualified()));
    }
    return audit.entry(caller, action, details);
  }
}
