package org.cardseal.app.status;

import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Role;

/** The routes that show an authority's state. */
public final class StatusRoutes {
  private StatusRoutes() {}

  public static Route expiring(ExpiringCards cards) {
    return Route.of(
        "GET",
        "/v1/status/expiring",
        request -> Response.json(200, cards.count()),
        Role.ISSUER,
        Role.REVOKER,
        Role.AUDITOR);
  }

  public static Route of(StatusReport report) {
    return Route.of(
        "GET",
        "/v1/status",
        request -> Response.json(200, report.make()),
        Role.ISSUER,
        Role.REVOKER,
        Role.AUDITOR);
  }
}
