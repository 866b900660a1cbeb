package org.cardseal.issuing.registry;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.cardseal.authority.audit.Action;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Outcome;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.Write;

/** Replaces a card: the new one is stored and the old one revoked in one transaction. */
public final class Replacing {
  /** Says which card took an old one's place, so that a lost card is never replaced twice. */
  private record Successor(String serial) {}

  /** The new card, and the old one as it now is. */
  record Replaced(Issuing.Issued successor, CardRecord old) {}

  private final Records records;
  private final Time time;
  private final AuditTrail audit;
  private final Issuing issuing;
  private final Revoking revoking;
  private final CredentialTypes types;

  public Replacing(
      Records records,
      Time time,
      AuditTrail audit,
      Issuing issuing,
      Revoking revoking,
      CredentialTypes types) {
    this.records = records;
    this.time = time;
    this.audit = audit;
    this.issuing = issuing;
    this.revoking = revoking;
    this.types = types;
  }

  /**
   * Replaces the card with the request's {@code serial} by its {@code card}. It is safe to repeat.
   */
  Replaced replace(Caller caller, Fields fields) {
    Fields card = fields.object("card");
    CredentialType type = types.of(card);
    Key oldKey = Registry.cardKey(type.type(), type.serial(fields));
    Reason reason = fields.has("reason") ? Reason.of(fields) : Reason.REPLACED;
    Function<CardRecord, List<Write>> succession =
        fresh -> succession(caller, oldKey, fresh, reason);
    String oldSerial = stored(oldKey).as(CardRecord.class).serial();
    // A card that cannot be read is refused below, with all of its faults.
    if (Outcome.of(() -> type.read(card).serial()).either(oldSerial::equals, refused -> false)) {
      throw card.invalid(
          "serial", "replacement-needs-new-serial", "the new card needs a serial of its own.");
    }
    Issuing.Issued issued = issuing.issue(caller, card, succession);
    if (!issued.created()) {
      // Either this is a retry, or the new card was issued by itself before.
      Contention.repeat(
          "replacing",
          () -> {
            List<Write> writes = succession.apply(issued.card());
            return writes.isEmpty() || records.commit(writes);
          });
    }
    return new Replaced(issued, stored(oldKey).as(CardRecord.class));
  }

  /** The writes that make {@code fresh} the old card's successor; none if it already is. */
  private List<Write> succession(Caller caller, Key oldKey, CardRecord fresh, Reason reason) {
    Item item = stored(oldKey);
    CardRecord old = item.as(CardRecord.class);
    Key link = new Key(Registry.REPLACEMENTS + old.id(), "successor");
    Optional<String> successor = records.get(link).map(found -> found.as(Successor.class).serial());
    if (successor.isPresent()) {
      if (!successor.get().equals(fresh.serial())) {
        throw Refusal.conflict(
                "already-replaced",
                "this card was already replaced, by {}.",
                Refusal.quote(successor.get()))
            .about("serial");
      }
      return List.of();
    } else if (fresh.revokedAt() != null) {
      throw Refusal.conflict("serial-revoked", "a card with this serial was issued and revoked.")
          .about("card.serial");
    }
    Map<String, String> details = new HashMap<>(Registry.auditDetails(old));
    details.put("successor", fresh.id());
    List<Write> writes = new ArrayList<>();
    writes.add(new Write.Create(Item.of(link, new Successor(fresh.serial()))));
    writes.add(audit.entry(caller, Action.CARD_REPLACED, details));
    if (old.revokedAt() == null) {
      writes.addAll(revoking.writes(caller, item, old.revoked(time.now(), reason)));
    }
    return writes;
  }

  private Item stored(Key key) {
    return new Registry(records).issued(key);
  }
}
