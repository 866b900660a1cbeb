package org.cardseal.authority.staff;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cardseal.authority.keys.Authority;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Role;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Backend;

/** The routes that make, list and revoke tokens, and that tell callers who they are. */
public final class TokenRoutes {
  private static final int MAX_NAME = 100;
  private static final int MAX_YEARS = 10;

  private final Backend backend;
  private final Tokens tokens;

  private TokenRoutes(Backend backend) {
    this.backend = backend;
    this.tokens = new Tokens(backend);
  }

  public static List<Route> of(Backend backend) {
    TokenRoutes routes = new TokenRoutes(backend);
    return List.of(
        Route.of("GET", "/v1/me", routes::me, Role.ISSUER, Role.REVOKER, Role.AUDITOR),
        Route.of("GET", "/v1/tokens", request -> routes.list(), Role.AUDITOR),
        Route.of("POST", "/v1/tokens", routes::create, Role.ADMIN),
        Route.of("DELETE", "/v1/tokens/{id}", routes::revoke, Role.ADMIN));
  }

  private Response me(Request request) {
    Tokens.Grant own =
        tokens.all().stream()
            .filter(grant -> grant.id().equals(request.caller().id()))
            .findAny()
            .orElseThrow();
    Authority authority = new Keyring(backend.records()).authority();
    return Response.json(200, view(own).set("authority", Json.tree(authority)));
  }

  private Response list() {
    return Response.json(200, Map.of("tokens", tokens.all().stream().map(this::view).toList()));
  }

  private Response create(Request request) {
    Fields fields = request.fields().allowOnly("name", "roles", "expires");
    Set<Role> roles = EnumSet.copyOf(fields.choices("roles", List.of(Role.values()), Role::label));
    String token = tokens.generate();
    Tokens.Grant grant =
        tokens.grant(request.caller(), token, fields.text("name", MAX_NAME), roles, expiry(fields));
    return Response.json(201, view(grant).put("token", token));
  }

  private Response revoke(Request request) {
    return Response.json(200, view(tokens.revoke(request.caller(), request.parameter("id"))));
  }

  /** The end of the last day, in UTC. */
  private Instant expiry(Fields fields) {
    LocalDate today = LocalDate.ofInstant(backend.now(), ZoneOffset.UTC);
    LocalDate last = fields.has("expires") ? fields.date("expires") : today.plusYears(1);
    if (last.isBefore(today) || last.isAfter(today.plusYears(MAX_YEARS))) {
      throw fields.invalid(
          "expires", "bad-token-expiry", "this must be from today to {} years ahead.", MAX_YEARS);
    }
    return last.plusDays(1).atStartOfDay().toInstant(ZoneOffset.UTC).minusSeconds(1);
  }

  private ObjectNode view(Tokens.Grant grant) {
    String state =
        grant.isLiveAt(backend.now()) ? "active" : grant.revoked() == null ? "expired" : "revoked";
    ObjectNode json = Json.tree(grant).put("state", state);
    grant.roleLabels().forEach(json.putArray("roles")::add);
    return json;
  }
}
