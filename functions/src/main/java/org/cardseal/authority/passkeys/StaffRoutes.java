package org.cardseal.authority.passkeys;

import java.util.List;
import java.util.Set;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Role;

/** The routes that list, invite, change and remove people. */
public final class StaffRoutes {
  public static final String PATH = "/v1/staff";

  /** The reply that lists them. */
  public record StaffList(List<PersonView> staff) {}

  private final Staff staff;

  private StaffRoutes(Staff staff) {
    this.staff = staff;
  }

  public static List<Route> of(Staff staff) {
    StaffRoutes routes = new StaffRoutes(staff);
    return List.of(
        Route.of("GET", PATH, request -> routes.list(), Role.AUDITOR),
        Route.of("POST", PATH, routes::invite, Role.ADMIN),
        Route.of("PUT", PATH + "/{id}", routes::change, Role.ADMIN),
        Route.of("DELETE", PATH + "/{id}", routes::remove, Role.ADMIN),
        Route.of("POST", PATH + "/{id}/invitation", routes::inviteAgain, Role.ADMIN));
  }

  private Response list() {
    return Response.json(200, new StaffList(staff.list()));
  }

  private Response invite(Request request) {
    Fields fields = request.fields().allowOnly("name", "roles");
    return Response.json(201, staff.invite(request.caller(), name(fields), roles(fields)));
  }

  private Response change(Request request) {
    Fields fields = request.fields().allowOnly("revision", "name", "roles");
    int revision = fields.required("revision").asInt(-1);
    return Response.json(
        200,
        staff.change(
            request.caller(), request.parameter("id"), revision, name(fields), roles(fields)));
  }

  private Response remove(Request request) {
    staff.remove(request.caller(), request.parameter("id"));
    return Response.empty(204);
  }

  private Response inviteAgain(Request request) {
    return Response.json(200, staff.inviteAgain(request.caller(), request.parameter("id")));
  }

  private static String name(Fields fields) {
    return fields.text("name", Staff.MAX_NAME);
  }

  private static Set<Role> roles(Fields fields) {
    return Set.copyOf(fields.choices("roles", List.of(Role.values()), Role::label));
  }
}
