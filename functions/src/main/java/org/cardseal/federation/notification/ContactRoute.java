package org.cardseal.federation.notification;

import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Role;

/** The route that reads the contact by itself, as there may be no notification yet. */
public final class ContactRoute {
  private ContactRoute() {}

  public static Route of(OwnNotification own) {
    return Route.of(
        "GET",
        "/v1/notification/contact",
        request ->
            own.contact()
                .map(contact -> Response.json(200, contact))
                .orElseGet(() -> Response.empty(204)),
        Role.AUDITOR);
  }
}
