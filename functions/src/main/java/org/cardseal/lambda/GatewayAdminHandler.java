package org.cardseal.lambda;

import java.util.List;
import java.util.stream.Stream;
import org.cardseal.platform.http.ApiHandler;
import org.cardseal.platform.http.Route;
import org.cardseal.types.dcc.gateway.client.ClientRoutes;

/** Manages the gateway's countries, and this authority's own link to a gateway. */
public final class GatewayAdminHandler extends ApiHandler {
  public GatewayAdminHandler(Services services) {
    super(services.tokens()::authenticate, routes(services));
  }

  private static List<Route> routes(Services services) {
    DccServices dcc = services.dcc();
    return Stream.of(dcc.countryRoutes(), ClientRoutes.of(dcc.membership(), dcc.clientKeys()))
        .flatMap(List::stream)
        .toList();
  }
}
