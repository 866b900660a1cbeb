package org.cardseal.issuing.registry;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardseal.authority.audit.Action;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.UnavailableException;
import org.cardseal.platform.ports.Write;
import org.cardseal.publishing.batch.RevocationQueue;
import org.cardseal.trust.TypeId;
import org.jspecify.annotations.Nullable;

/** Revokes cards. The new status, the queued entry and the audit entry are one transaction. */
public final class Revoking {
  /** A revoked card. {@code changed} is false if it was revoked before. */
  public record Revoked(CardRecord card, boolean changed) {}

  private final Records records;
  private final Time time;
  private final AuditTrail audit;

  public Revoking(Records records, Time time, AuditTrail audit) {
    this.records = records;
    this.time = time;
    this.audit = audit;
  }

  public Revoked revoke(Caller caller, TypeId type, String serial, @Nullable Reason reason) {
    return Contention.settle("revoking", () -> attempt(caller, type, serial, reason));
  }

  private Optional<Revoked> attempt(
      Caller caller, TypeId type, String serial, @Nullable Reason reason) {
    Item item = new Registry(records).issued(type, serial);
    CardRecord card = item.as(CardRecord.class);
    if (card.revokedAt() != null) {
      return noteEnd(caller, new StoredCard(item, card), reason)
          .map(noted -> new Revoked(noted, false));
    }
    CardRecord revoked = card.revoked(time.now(), reason);
    List<Write> writes = new ArrayList<>(announcing(caller, revoked));
    writes.add(new StoredCard(item, card).changeTo(revoked));
    return records.commit(writes) ? Optional.of(new Revoked(revoked, true)) : Optional.empty();
  }

  /** A lost card keeps its reason when its holder dies, but must then get no successor. */
  private Optional<CardRecord> noteEnd(Caller caller, StoredCard stored, @Nullable Reason reason) {
    CardRecord card = stored.card();
    if (reason == null || !reason.endsEntitlement() || card.ending().isPresent()) {
      return Optional.of(card);
    } else if (card.filing() == null) {
      throw new UnavailableException(
          "noting the end of an entitlement on a card that is not indexed yet",
          Coded.of(
              "card-not-indexed-yet",
              "The card is revoked already. Its further reason can be noted once it has been indexed, so try again in a few minutes."),
          null);
    }
    return Optional.of(card.with(card.filed().endedAs(reason)))
        .filter(
            ended ->
                records.commit(
                    stored.changeTo(ended), entry(caller, Action.CARD_ENDED, ended, reason)));
  }

  /** The writes that queue a card's revocation, and tell the audit trail of it. */
  List<Write> announcing(Caller caller, CardRecord revoked) {
    return List.of(
        RevocationQueue.add(revoked.id(), revoked.revocation()),
        entry(caller, Action.CARD_REVOKED, revoked, revoked.reason()));
  }

  private Write entry(Caller caller, Action action, CardRecord card, @Nullable Reason reason) {
    Map<String, String> details = new HashMap<>(Registry.auditDetails(card));
    details.put("reason", reason == null ? "unknown" : reason.label());
    return audit.entry(caller, action, details);
  }
}
