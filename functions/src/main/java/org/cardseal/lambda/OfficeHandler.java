package org.cardseal.lambda;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.issuing.printing.ArtworkRoutes;
import org.cardseal.issuing.registry.CredentialTypes;
import org.cardseal.issuing.registry.RegisterSettings;
import org.cardseal.issuing.uploads.TableRoutes;
import org.cardseal.issuing.uploads.TypeRoutes;
import org.cardseal.issuing.uploads.Uploads;
import org.cardseal.platform.http.ApiHandler;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.ports.Backend;
import org.cardseal.types.card.DesignRoutes;

/** Reads clerks' tables and stores the cards' design. It touches no card, and cannot sign. */
public final class OfficeHandler extends ApiHandler {
  public OfficeHandler(Services services) {
    super(services.tokens()::authenticate, routes(services));
  }

  private static List<Route> routes(Services services) {
    Backend backend = services.backend();
    CredentialTypes types = services.types();

    Supplier<RegisterSettings> register = () -> RegisterSettings.in(services.records());
    return Stream.of(
            TypeRoutes.of(
                types,
                services.artwork(),
                backend.settings(),
                register,
                new Keyring(services.records())),
            ArtworkRoutes.of(types, services.artwork(), backend.settings()),
            DesignRoutes.of(services.designs()),
            TableRoutes.of(
                types,
                new Uploads(services.records(), backend.time(), backend.random()),
                backend.settings(),
                register))
        .flatMap(List::stream)
        .toList();
  }
}
