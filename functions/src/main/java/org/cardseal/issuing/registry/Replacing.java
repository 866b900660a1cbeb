package org.cardseal.issuing.registry;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.input.Role;
import org.cardseal.platform.ports.Backend;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Write;

/** Replaces a card: the new one is stored and the old one revoked in one transaction. */
public final class Replacing {
  /** Says which card took an old one's place, so that a lost card is never replaced twice. */
  private record Successor(String serial) {}

  private final Backend backend;
  private final CredentialTypes types;
  private final Issuing issuing;

  private Replacing(Backend backend, CredentialTypes types) {
    this.backend = backend;
    this.types = types;
    this.issuing = new Issuing(backend, types);
  }

  /** Its route, which seals. */
  public static Route route(Backend backend, CredentialTypes types) {
    return Route.of(
        "POST", "/v1/replacements", new Replacing(backend, types)::replace, Role.ISSUER);
  }

  private Response replace(Request request) {
    if (!request.caller().has(Role.REVOKER)) {
      throw Refusal.forbidden(
          "needs-issuer-and-revoker", "This needs both the roles issuer and revoker.");
    }
    Fields fields = request.fields().allowOnly("serial", "reason", "card");
    Fields card = fields.object("card");
    CredentialType type = types.of(card);
    Key oldKey = Registry.cardKey(type.type(), type.serial(fields));
    String reason = fields.has("reason") ? fields.choice("reason", Revoking.REASONS) : "replaced";
    Function<CardRecord, List<Write>> succession =
        fresh -> succession(request.caller(), oldKey, fresh, reason);
    if (stored(oldKey).as(CardRecord.class).serial().equals(type.read(card).serial())) {
      throw card.invalid(
          "serial", "replacement-needs-new-serial", "the new card needs a serial of its own.");
    }
    Issuing.Issued issued = issuing.issue(request.caller(), card, succession);
    if (!issued.created()) {
      // Either this is a retry, or the new card was issued by itself before.
      Contention.repeat(
          "replacing",
          () -> {
            List<Write> writes = succession.apply(issued.card());
            return writes.isEmpty() || backend.records().commit(writes);
          });
    }
    return Response.json(
        issued.status(),
        Map.of("card", issued.toJson(), "replaced", stored(oldKey).as(CardRecord.class).toJson()));
  }

  /** The writes that make {@code fresh} the old card's successor; none if it already is. */
  private List<Write> succession(Caller caller, Key oldKey, CardRecord fresh, String reason) {
    Item item = stored(oldKey);
    CardRecord old = item.as(CardRecord.class);
    Key link = new Key("replacement#" + old.id(), "successor");
    Optional<String> successor =
        backend.records().get(link).map(found -> found.as(Successor.class).serial());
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
    writes.add(AuditTrail.entry(backend, caller, "card.replaced", details));
    if (old.revokedAt() == null) {
      writes.addAll(new Revoking(backend).writes(caller, item, old.revoked(backend.now(), reason)));
    }
    return writes;
  }

  private Item stored(Key key) {
    return backend.records().get(key).orElseThrow(RegistryRoutes::neverIssued);
  }
}
