package org.cardseal.lambda;

import java.util.stream.Stream;
import org.cardseal.authority.staff.Tokens;
import org.cardseal.platform.http.ApiHandler;
import org.cardseal.platform.ports.Backend;
import org.cardseal.types.dcc.gateway.client.ClientRoutes;
import org.cardseal.types.dcc.gateway.server.CountryRoutes;

/** Manages the gateway's countries, and this authority's own link to a gateway. */
public final class GatewayAdminHandler extends ApiHandler {
  public GatewayAdminHandler(Backend backend) {
    super(
        new Tokens(backend)::authenticate,
        Stream.concat(CountryRoutes.of(backend).stream(), ClientRoutes.of(backend).stream())
            .toList());
  }
}
