package org.cardseal.lambda;

import java.util.ArrayList;
import java.util.List;
import org.cardseal.authority.staff.Tokens;
import org.cardseal.issuing.printing.PrintRoutes;
import org.cardseal.issuing.registry.CredentialTypes;
import org.cardseal.issuing.registry.RegistryRoutes;
import org.cardseal.platform.http.ApiHandler;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.ports.Backend;

/** Finds and prints cards. It only reads. */
public final class RegistryHandler extends ApiHandler {
  public RegistryHandler(Backend backend) {
    super(new Tokens(backend)::authenticate, routes(backend, Catalogue.types(backend)));
  }

  private static List<Route> routes(Backend backend, CredentialTypes types) {
    List<Route> routes = new ArrayList<>(new RegistryRoutes(backend, types).reading());
    routes.addAll(PrintRoutes.of(backend, types));
    return routes;
  }
}
