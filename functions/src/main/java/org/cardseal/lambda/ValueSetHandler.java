package org.cardseal.lambda;

import org.cardseal.authority.staff.Tokens;
import org.cardseal.platform.http.ApiHandler;
import org.cardseal.platform.ports.Backend;
import org.cardseal.types.dcc.valuesets.ValueSetRoutes;

/** Loads and shows the value sets of COVID certificates. */
public final class ValueSetHandler extends ApiHandler {
  public ValueSetHandler(Backend backend) {
    super(new Tokens(backend)::authenticate, ValueSetRoutes.of(backend));
  }
}
