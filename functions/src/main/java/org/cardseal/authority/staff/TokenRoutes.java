package org.cardseal.authority.staff;

import java.time.LocalDate;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Role;

/** The routes that make, list and revoke tokens, and that tell callers who they are. */
public final class TokenRoutes {
  private static final int MAX_NAME = 100;

  /** The reply that lists them. */
  public record TokenList(List<TokenView> tokens) {}

  private final Tokens tokens;
  private final Keyring keyring;

  private TokenRoutes(Tokens tokens, Keyring keyring) {
    this.tokens = tokens;
    this.keyring = keyring;
  }

  public static List<Route> of(Tokens tokens, Keyring keyring) {
    TokenRoutes routes = new TokenRoutes(tokens, keyring);
    return List.of(
        Route.of("GET", "/v1/me", routes::me, Role.ISSUER, Role.REVOKER, Role.AUDITOR),
        Route.of("GET", "/v1/tokens", request -> routes.list(), Role.AUDITOR),
        Route.of("POST", "/v1/tokens", routes::create, Role.ADMIN),
        Route.of("DELETE", "/v1/tokens/{id}", routes::revoke, Role.ADMIN));
  }

  private Response me(Request request) {
    return Response.json(200, tokens.of(request.caller()).withAuthority(keyring.authority()));
  }

  private Response list() {
    return Response.json(200, new TokenList(tokens.views()));
  }

  private Response create(Request request) {
    Fields fields = request.fields().allowOnly("name", "roles", "expires");
    Set<Role> roles = EnumSet.copyOf(fields.choices("roles", List.of(Role.values()), Role::label));
    String name = fields.text("name", MAX_NAME);
    LocalDate lastDay = fields.has("expires") ? fields.date("expires") : null;
    return Response.json(201, tokens.create(request.caller(), name, roles, lastDay));
  }

  private Response revoke(Request request) {
    return Response.json(200, tokens.revoke(request.caller(), request.parameter("id")));
  }
}
