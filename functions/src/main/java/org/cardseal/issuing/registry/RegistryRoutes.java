package org.cardseal.issuing.registry;

import java.util.List;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.input.Role;
import org.cardseal.platform.ports.Backend;

/** The routes that find and revoke cards. None of them needs a key. */
public final class RegistryRoutes {
  private final Backend backend;
  private final CredentialTypes types;
  private final Registry registry;

  public RegistryRoutes(Backend backend, CredentialTypes types) {
    this.backend = backend;
    this.types = types;
    this.registry = new Registry(backend.records());
  }

  public List<Route> reading() {
    return List.of(
        Route.of("GET", "/v1/cards", this::bySerial, Role.ISSUER, Role.REVOKER, Role.AUDITOR),
        Route.of("GET", "/v1/cards/{id}", this::byId, Role.ISSUER, Role.REVOKER, Role.AUDITOR));
  }

  public List<Route> revoking() {
    return List.of(Route.of("POST", "/v1/revocations", this::revoke, Role.REVOKER));
  }

  static Refusal neverIssued() {
    return Refusal.notFound("unknown-serial", "no card of this type was issued with this serial.")
        .about("serial");
  }

  private Response bySerial(Request request) {
    Fields query = request.query().allowOnly("type", "serial");
    CredentialType type = types.of(query);
    CardRecord card =
        registry.find(type.type(), type.serial(query)).orElseThrow(RegistryRoutes::neverIssued);
    return Response.json(200, card.toJson());
  }

  private Response byId(Request request) {
    return Response.json(200, registry.byId(request.parameter("id")).toJson());
  }

  private Response revoke(Request request) {
    Fields fields = request.fields().allowOnly("type", "serial", "reason");
    CredentialType type = types.of(fields);
    String reason = fields.choice("reason", Revoking.REASONS);
    Revoking.Revoked revoked =
        new Revoking(backend).revoke(request.caller(), type.type(), type.serial(fields), reason);
    return Response.json(revoked.changed() ? 201 : 200, revoked.card().toJson());
  }
}
