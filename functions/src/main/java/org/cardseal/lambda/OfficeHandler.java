package org.cardseal.lambda;

import java.util.List;
import java.util.stream.Stream;
import org.cardseal.issuing.printing.ArtworkRoutes;
import org.cardseal.issuing.registry.CredentialTypes;
import org.cardseal.issuing.uploads.TableRoutes;
import org.cardseal.issuing.uploads.TypeRoutes;
import org.cardseal.issuing.uploads.Uploads;
import org.cardseal.platform.http.ApiHandler;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.ports.Backend;
import org.cardseal.types.card.DesignRoutes;

/** Reads clerks' tables and stores the cards' design. It touches neither cards nor keys. */
public final class OfficeHandler extends ApiHandler {
  public OfficeHandler(Services services) {
    super(services.tokens()::authenticate, routes(services));
  }

  private static List<Route> routes(Services services) {
    Backend backend = services.backend();
    CredentialTypes types = services.types();

    return Stream.of(
            TypeRoutes.of(types, services.artwork(), backend.settings()),
            ArtworkRoutes.of(types, services.artwork(), backend.settings()),
            DesignRoutes.of(services.designs()),
            TableRoutes.of(
                types, new Uploads(services.records(), backend.time(), backend.random())))
        .flatMap(List::stream)
        .toList();
  }
}
