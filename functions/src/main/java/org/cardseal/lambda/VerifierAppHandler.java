package org.cardseal.lambda;

import java.util.Optional;
import org.cardseal.platform.http.ApiHandler;
import org.cardseal.types.dcc.verifierapps.AppRoutes;

/** Gives existing verifier apps the DSCs. It is open to all, and only reads. */
public final class VerifierAppHandler extends ApiHandler {
  public VerifierAppHandler(Services services) {
    super(token -> Optional.empty(), AppRoutes.of(services.dcc().appFeed()));
  }
}
