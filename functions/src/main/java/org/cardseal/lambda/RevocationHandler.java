package org.cardseal.lambda;

import java.util.List;
import org.cardseal.issuing.registry.RegistryRoutes;
import org.cardseal.platform.http.ApiHandler;

/** Revokes cards. */
public final class RevocationHandler extends ApiHandler {
  public RevocationHandler(Services services) {
    super(
        services.tokens()::authenticate,
        List.of(
            RegistryRoutes.revoking(
                services.revoking(), services.revokingByCode(), services.types())));
  }
}
