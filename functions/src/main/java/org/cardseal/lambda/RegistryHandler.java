package org.cardseal.lambda;

import java.util.List;
import java.util.stream.Stream;
import org.cardseal.issuing.printing.PrintRoutes;
import org.cardseal.issuing.printing.Printer;
import org.cardseal.issuing.registry.CredentialTypes;
import org.cardseal.issuing.registry.Registry;
import org.cardseal.issuing.registry.RegistryRoutes;
import org.cardseal.platform.http.ApiHandler;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.ports.Backend;

/** Finds and prints cards. It only reads. */
public final class RegistryHandler extends ApiHandler {
  public RegistryHandler(Services services) {
    super(services.tokens()::authenticate, routes(services));
  }

  private static List<Route> routes(Services services) {
    Backend backend = services.backend();
    CredentialTypes types = services.types();
    Registry registry = new Registry(services.records());
    Printer printer =
        new Printer(
            backend.settings(),
            services.records(),
            services.issuing(types),
            services.artwork(),
            types);
    return Stream.of(RegistryRoutes.reading(registry, types), PrintRoutes.of(printer, types))
        .flatMap(List::stream)
        .toList();
  }
}
