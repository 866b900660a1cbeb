package org.cardseal.app.setup;

import java.util.List;
import org.cardseal.authority.keys.Authority;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Role;
import org.cardseal.platform.ports.Devices;
import org.cardseal.publishing.list.SiteAddress;
import org.jspecify.annotations.Nullable;

/** The routes by which an admin makes a new installation their authority's. */
public final class SetupRoutes {
  /**
   * An installation, as the API shows it.
   *
   * @param specimen whether it still has the specimen's registration number
   * @param fixedBy null while the country and the number can change
   * @param address the public site's
   * @param devices whether a key on a token can be adopted
   */
  private record View(
      Authority authority,
      boolean specimen,
      Identity.@Nullable Hold fixedBy,
      @Nullable String address,
      boolean devices) {}

  private final Identity identity;
  private final SiteAddress site;
  private final Devices devices;

  private SetupRoutes(Identity identity, SiteAddress site, Devices devices) {
    this.identity = identity;
    this.site = site;
    this.devices = devices;
  }

  public static List<Route> of(Identity identity, SiteAddress site, Devices devices) {
    SetupRoutes routes = new SetupRoutes(identity, site, devices);
    return List.of(
        Route.of("GET", "/v1/setup", request -> routes.view(), Role.ISSUER, Role.AUDITOR),
        Route.of("PUT", "/v1/setup/authority", routes::change, Role.ADMIN));
  }

  private Response change(Request request) {
    Fields fields = request.fields().allowOnly("name", "country", "registrationNumber");
    identity.change(
        request.caller(),
        Authority.of(fields.raw("name"), fields.raw("country"), fields.raw("registrationNumber")));
    return view();
  }

  private Response view() {
    Authority authority = identity.current();
    return Response.json(
        200,
        new View(
            authority,
            authority.registrationNumber().equals(Specimen.AUTHORITY.registrationNumber()),
            identity.hold().orElse(null),
            site.known().orElse(null),
            !devices.equals(Devices.NONE)));
  }
}
