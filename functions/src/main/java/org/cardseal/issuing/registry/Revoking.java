package org.cardseal.issuing.registry;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.ports.Backend;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Write;
import org.cardseal.publishing.batch.RevocationQueue;

/** Revokes cards. The new status, the queued entry and the audit entry are one transaction. */
public final class Revoking {
  public static final List<String> REASONS =
      List.of("lost", "stolen", "replaced", "deceased", "withdrawn", "error");

  /** A revoked card. {@code changed} is false if it was revoked before. */
  public record Revoked(CardRecord card, boolean changed) {}

  private final Backend backend;

  public Revoking(Backend backend) {
    this.backend = backend;
  }

  public Revoked revoke(Caller caller, String type, String serial, String reason) {
    return Contention.settle(
        "revoking", () -> attempt(caller, Registry.cardKey(type, serial), reason));
  }

  private Optional<Revoked> attempt(Caller caller, Key key, String reason) {
    Item item = backend.records().get(key).orElseThrow(RegistryRoutes::neverIssued);
    CardRecord card = item.as(CardRecord.class);
    if (card.revokedAt() != null) {
      return Optional.of(new Revoked(card, false));
    }
    CardRecord revoked = card.revoked(backend.now(), reason);
    return backend.records().commit(writes(caller, item, revoked))
        ? Optional.of(new Revoked(revoked, true))
        : Optional.empty();
  }

  /** The writes that turn a {@code stored} card into a {@code revoked} one. */
  List<Write> writes(Caller caller, Item stored, CardRecord revoked) {
    Map<String, String> details = new HashMap<>(Registry.auditDetails(revoked));
    details.put("reason", String.valueOf(revoked.reason()));
    return List.of(
        new Write.Replace(stored, Item.of(stored.key(), revoked)),
        RevocationQueue.add(revoked.id(), revoked.revocation()),
        AuditTrail.entry(backend, caller, "card.revoked", details));
  }
}
