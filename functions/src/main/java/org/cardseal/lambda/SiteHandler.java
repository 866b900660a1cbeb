package org.cardseal.lambda;

import java.util.Optional;
import org.cardseal.platform.http.ApiHandler;
import org.cardseal.publishing.list.SiteRoutes;

/** Serves the page and the published files where there is no CloudFront. */
public final class SiteHandler extends ApiHandler {
  public SiteHandler(Services services) {
    super(token -> Optional.empty(), SiteRoutes.of(services.backend().site()));
  }
}
