package org.cardseal.lambda;

import java.util.ArrayList;
import java.util.List;
import org.cardseal.authority.keys.CertificateRequest;
import org.cardseal.authority.staff.Tokens;
import org.cardseal.issuing.registry.CredentialTypes;
import org.cardseal.issuing.registry.IssuingRoutes;
import org.cardseal.issuing.registry.Replacing;
import org.cardseal.platform.http.ApiHandler;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.ports.Backend;

/** Issues cards. No other function may seal. */
public final class IssuingHandler extends ApiHandler {
  public IssuingHandler(Backend backend) {
    super(new Tokens(backend)::authenticate, routes(backend, Catalogue.types(backend)));
  }

  private static List<Route> routes(Backend backend, CredentialTypes types) {
    List<Route> routes = new ArrayList<>(IssuingRoutes.of(backend, types));
    routes.add(Replacing.route(backend, types));
    routes.add(CertificateRequest.route(backend));
    return routes;
  }
}
