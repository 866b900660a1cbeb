package org.cardseal.lambda;

import org.cardseal.authority.staff.Tokens;
import org.cardseal.issuing.uploads.OfficeRoutes;
import org.cardseal.platform.http.ApiHandler;
import org.cardseal.platform.ports.Backend;

/** Reads clerks' tables and stores artwork. It touches neither cards nor keys. */
public final class OfficeHandler extends ApiHandler {
  public OfficeHandler(Backend backend) {
    super(new Tokens(backend)::authenticate, OfficeRoutes.of(backend, Catalogue.types(backend)));
  }
}
