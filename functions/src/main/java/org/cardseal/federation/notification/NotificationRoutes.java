package org.cardseal.federation.notification;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.authority.keys.CardSeals;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.bytes.Bytes;
import org.cardseal.federation.identifierlist.OwnList;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.input.Role;
import org.cardseal.platform.ports.Backend;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Write;
import org.cardseal.publishing.list.SiteAddress;

/** The routes that complete and export this authority's notification. */
public final class NotificationRoutes {
  private static final Key CONTACT = new Key("notification", "contact");

  private final Backend backend;

  private NotificationRoutes(Backend backend) {
    this.backend = backend;
  }

  public static List<Route> of(Backend backend) {
    NotificationRoutes routes = new NotificationRoutes(backend);
    return List.of(
        Route.of("PUT", "/v1/notification/contact", routes::setContact, Role.ADMIN),
        Route.of(
            "GET",
            "/v1/notification",
            request -> Response.json(200, routes.own().toJson()),
            Role.AUDITOR),
        Route.of("GET", "/v1/notification/page", request -> routes.page(), Role.AUDITOR));
  }

  private Response setContact(Request request) {
    Contact contact =
        Contact.read(
            request.fields().allowOnly("email", "telephone", "termsUrl", "informationUrl"));
    Write entry = AuditTrail.entry(backend, request.caller(), "contact.changed", Map.of());
    Item item = Item.of(CONTACT, contact);
    Contention.repeat(
        "storing the contact",
        () ->
            backend.records().get(CONTACT).equals(Optional.of(item))
                || backend.records().commit(new Write.Put(item), entry));
    return Response.json(200, contact);
  }

  private Response page() {
    return Response.of(200, "text/html; charset=utf-8", Bytes.utf8(NotificationPage.of(own())))
        .with("content-security-policy", NotificationPage.POLICY);
  }

  private Notification own() {
    Contact contact =
        backend
            .records()
            .get(CONTACT)
            .orElseThrow(
                () ->
                    Refusal.conflict(
                        "contact-missing",
                        "A notification needs an e-mail address and a telephone number. Give them with \"cardseal notification contact\"."))
            .as(Contact.class);
    Keyring keyring = new Keyring(backend.records());
    List<NotifiedSeal> seals =
        keyring.seals().stream()
            .filter(key -> key.listed() && key.scope().equals(CardSeals.SCOPE))
            .sorted(Comparator.comparing(key -> key.certificate().notBefore()))
            .map(key -> NotifiedSeal.of(key.chain(), key.types()).until(key.acceptedUntil()))
            .toList();
    if (seals.isEmpty()) {
      throw Refusal.conflict(
          "no-certified-key", "A notification needs a key for cards that has a certificate.");
    }
    return new Notification(
        keyring.authority(), contact, SiteAddress.of(backend, OwnList.PATH), seals);
  }
}
