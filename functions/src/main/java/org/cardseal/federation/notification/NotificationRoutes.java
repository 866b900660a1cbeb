package org.cardseal.federation.notification;

import java.util.List;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Role;

/** The routes that complete and export this authority's notification. */
public final class NotificationRoutes {
  private final OwnNotification own;

  private NotificationRoutes(OwnNotification own) {
    this.own = own;
  }

  public static List<Route> of(OwnNotification own) {
    NotificationRoutes routes = new NotificationRoutes(own);
    return List.of(
        Route.of("PUT", "/v1/notification/contact", routes::setContact, Role.ADMIN),
        Route.of(
            "GET",
            "/v1/notification",
            request -> Response.json(200, own.get().toJson()),
            Role.AUDITOR),
        Route.of("GET", "/v1/notification/page", request -> routes.page(), Role.AUDITOR));
  }

  private Response setContact(Request request) {
    Contact contact =
        Contact.read(
            request.fields().allowOnly("email", "telephone", "termsUrl", "informationUrl"));
    own.setContact(request.caller(), contact);
    return Response.json(200, contact);
  }

  private Response page() {
    return Response.of(200, "text/html; charset=utf-8", Bytes.utf8(own.page()))
        .with("content-security-policy", NotificationPage.POLICY);
  }
}
