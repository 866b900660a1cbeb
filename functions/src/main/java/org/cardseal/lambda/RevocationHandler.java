package org.cardseal.lambda;

import org.cardseal.authority.staff.Tokens;
import org.cardseal.issuing.registry.RegistryRoutes;
import org.cardseal.platform.http.ApiHandler;
import org.cardseal.platform.ports.Backend;

/** Revokes cards. */
public final class RevocationHandler extends ApiHandler {
  public RevocationHandler(Backend backend) {
    super(
        new Tokens(backend)::authenticate,
        new RegistryRoutes(backend, Catalogue.types(backend)).revoking());
  }
}
