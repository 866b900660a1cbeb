package org.cardseal.federation.notification;

import java.util.List;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Role;

/** The routes that complete and export this authority's notification. */
public final class NotificationRoutes {
  public static final String WARNINGS = "/v1/notification/warnings";

  /** Names the warnings on an export, whose body is passed on to others and so cannot hold them. */
  private static final String HEADER = "cardseal-warnings";

  /** The reply that has the warnings in words. */
  public record Warnings(List<String> warnings, List<Coded> codedWarnings) {}

  private final OwnNotification own;

  private NotificationRoutes(OwnNotification own) {
    this.own = own;
  }

  public static List<Route> of(OwnNotification own) {
    NotificationRoutes routes = new NotificationRoutes(own);
    return List.of(
        Route.of("GET", "/v1/notification/contact", request -> routes.contact(), Role.AUDITOR),
        Route.of("PUT", "/v1/notification/contact", routes::setContact, Role.ADMIN),
        Route.of("GET", "/v1/notification", request -> routes.export(), Role.AUDITOR),
        Route.of("GET", "/v1/notification/page", request -> routes.page(), Role.AUDITOR),
        Route.of("GET", WARNINGS, request -> routes.warnings(), Role.AUDITOR));
  }

  private Response contact() {
    return own.contact()
        .map(contact -> Response.json(200, contact))
        .orElseGet(() -> Response.empty(204));
  }

  private Response setContact(Request request) {
    Contact contact =
        Contact.read(
            request.fields().allowOnly("email", "telephone", "termsUrl", "informationUrl"));
    own.setContact(request.caller(), contact);
    return Response.json(200, contact);
  }

  private Response export() {
    Notification notification = own.get();
    return warned(Response.json(200, notification.toJson()), notification);
  }

  private Response page() {
    Notification notification = own.get();
    return warned(
        Response.of(200, "text/html; charset=utf-8", Bytes.utf8(own.page(notification)))
            .with("content-security-policy", NotificationPage.POLICY),
        notification);
  }

  private Response warnings() {
    List<Coded> all = ExportWarnings.about(own.get());
    return Response.json(200, new Warnings(Coded.details(all), all));
  }

  private static Response warned(Response export, Notification notification) {
    List<String> codes =
        ExportWarnings.about(notification).stream().map(Coded::code).distinct().toList();
    return codes.isEmpty() ? export : export.with(HEADER, String.join(", ", codes));
  }
}
