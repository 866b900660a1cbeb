package org.cardseal.lambda;

import org.cardseal.platform.http.ApiHandler;
import org.cardseal.types.dcc.valuesets.ValueSetRoutes;

/** Loads and shows the value sets of COVID certificates. */
public final class ValueSetHandler extends ApiHandler {
  public ValueSetHandler(Services services) {
    super(services.tokens()::authenticate, ValueSetRoutes.of(services.dcc().valueSets()));
  }
}
