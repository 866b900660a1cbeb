package org.cardseal.types.dcc.gateway.server;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.cardseal.bytes.MalformedException;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.input.Role;
import org.cardseal.platform.ports.Item;
import org.cardseal.types.dcc.gateway.protocol.Enrolment;
import org.cardseal.types.dcc.gateway.protocol.Wire;

/** The routes by which the gateway's operator manages countries. */
public final class CountryRoutes {
  private static final String ALL = "/v1/gateway/countries";
  private static final String ONE = ALL + "/{country}";

  /** The reply that lists them. */
  public record CountryList(List<CountryView> countries) {}

  private final Members members;
  private final Enrolling enrolling;

  private CountryRoutes(Members members, Enrolling enrolling) {
    this.members = members;
    this.enrolling = enrolling;
  }

  public static List<Route> of(Members members, Enrolling enrolling) {
    CountryRoutes routes = new CountryRoutes(members, enrolling);
    return List.of(
        Route.of("GET", ALL, request -> routes.list(), Role.AUDITOR),
        Route.of("POST", ALL, routes::enrol, Role.ADMIN).withMaxBody(Item.MAX_VALUE_BYTES),
        Route.of("DELETE", ONE, routes::remove, Role.ADMIN),
        Route.of("PUT", ONE + "/roles", routes::setRoles, Role.ADMIN),
        Route.of(
            "DELETE", ONE + "/certificates/{fingerprint}", routes::removeCertificate, Role.ADMIN));
  }

  private Response list() {
    return Response.json(200, new CountryList(members.all().stream().map(this::view).toList()));
  }

  private Response enrol(Request request) {
    Enrolment enrolment;
    try {
      enrolment = Enrolment.read(request.json());
    } catch (MalformedException e) {
      throw Refusal.invalid("enrolment-unreadable", "The enrolment cannot be read: {}.", e.rule());
    }
    return Response.json(200, view(enrolling.enrol(request.caller(), enrolment)));
  }

  private Response remove(Request request) {
    enrolling.remove(request.caller(), country(request));
    return Response.empty(204);
  }

  private Response removeCertificate(Request request) {
    String thumbprint = request.parameter("fingerprint").toLowerCase(Locale.ROOT);
    return Response.json(
        200, view(enrolling.removeCertificate(request.caller(), country(request), thumbprint)));
  }

  private Response setRoles(Request request) {
    Fields fields = request.fields().allowOnly("roles");
    if (!fields.required("roles").isArray()) {
      throw fields.invalid("roles", "not-list", "this must be a list.");
    }
    Set<GatewayRole> roles = EnumSet.noneOf(GatewayRole.class);
    for (JsonNode name : fields.required("roles")) {
      roles.add(
          GatewayRole.named(name.asText())
              .orElseThrow(
                  () ->
                      fields.invalid(
                          "roles",
                          "unknown-gateway-role",
                          "{} is not RevocationListReader, RevocationUploader or RevocationDeleter.",
                          Refusal.quote(name.asText()))));
    }
    return Response.json(200, view(enrolling.setRoles(request.caller(), country(request), roles)));
  }

  private CountryView view(Member member) {
    return CountryView.of(member, members);
  }

  private static String country(Request request) {
    String country = request.parameter("country").toUpperCase(Locale.ROOT);
    if (!Wire.isCountry(country)) {
      throw Refusal.invalid("bad-country-code", "this must be two letters, such as HU.")
          .about("country");
    }
    return country;
  }
}
