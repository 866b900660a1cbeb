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
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Write;
import org.cardseal.trust.TypeId;
import org.jspecify.annotations.Nullable;

/** Stores a change to a key together with its copies and its audit entry, or not at all. */
final class KeyChanges {
  /** Enough to rotate each family's key once a year for decades. */
  private static final int MAX_KEYS = 200;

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
        "changing a key", () -> attempt(caller, action, id, null, change, /* takeOver= */ false));
  }

  /**
   * As {@link #apply}, with more details. The audit entry is written even if the key stays the
   * same.
   */
  SealKey applyAndNote(
      Caller caller,
      AuditAction action,
      String id,
      Map<String, String> more,
      UnaryOperator<SealKey> change) {
    return Contention.settle(
        "changing a key", () -> attempt(caller, action, id, more, change, /* takeOver= */ false));
  }

  /** Stores a new key, and says whether it did. */
  boolean add(
      Caller caller,
      AuditAction action,
      SealKey key,
      Map<String, String> more,
      Write... alongside) {
    requireRoom();
    List<Write> writes = new ArrayList<>(List.of(alongside));
    writes.add(new Write.Create(Item.of(new Key(Keyring.SEALS, key.id()), key)));
    writes.add(entry(caller, action, key, more));
    if (key.listed()) {
      writes.add(Certifying.stillNames(keyring.identityItem(), key));
    }
    return records.commit(writes);
  }

  void requireRoom() {
    if (keyring.seals().size() >= MAX_KEYS) {
      throw Refusal.conflict("too-many-keys", "An authority may have {} keys.", MAX_KEYS);
    }
  }

  /** As {@link #apply}, and makes the key the one that seals each of its types. */
  SealKey takeOver(Caller caller, AuditAction action, String id, UnaryOperator<SealKey> change) {
    return Contention.settle(
        "activating a key", () -> attempt(caller, action, id, null, change, /* takeOver= */ true));
  }

  private Optional<SealKey> attempt(
      Caller caller,
      AuditAction action,
      String id,
      @Nullable Map<String, String> more,
      UnaryOperator<SealKey> change,
      boolean takeOver) {
    Item item = keyring.sealItem(id);
    SealKey before = item.as(SealKey.class);
    SealKey after = change.apply(before);
    ActiveSeals active = keyring.activeSeals();
    List<Write> writes =
        new ArrayList<>(takeOver ? active.handingOverTo(after) : active.following(after));
    if (writes.isEmpty() && after.equals(before) && more == null) {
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
    if (after.listed()
        && !(before.listed() && before.chain().get(0).equals(after.chain().get(0)))) {
      writes.add(Certifying.stillNames(keyring.identityItem(), after));
    }
    writes.add(entry(caller, action, after, more == null ? Map.of() : more));
    return records.commit(writes) ? Optional.of(after) : Optional.empty();
  }

  private List<Write> retiring(Caller caller, Item item) {
    SealKey key = item.as(SealKey.class);
    return List.of(
        new Write.Replace(item, Item.of(item.key(), key.withState(SealKey.State.RETIRED))),
        entry(caller, Action.KEY_RETIRED, key, Map.of()));
  }

  private static boolean isActive(Item item) {
    return item.as(SealKey.class).state() == SealKey.State.ACTIVE;
  }

  private Write entry(Caller caller, AuditAction action, SealKey key, Map<String, String> more) {
    Map<String, String> details = new HashMap<>(more);
    key.provider().ifPresent(service -> details.put("credential", service.id()));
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
