package org.cardseal.app.recovery;

import java.util.List;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Role;

/** The routes by which an admin ends a warning that only a person can. */
public final class SettlingRoutes {
  public static final String RESTORE = "/v1/status/settle-restore";
  public static final String CLOCK = "/v1/status/settle-clock";

  private SettlingRoutes() {}

  public static List<Route> of(Settling settling) {
    return List.of(
        Route.of(
            "POST",
            RESTORE,
            request -> {
              settling.restore(request.caller());
              return Response.empty(204);
            },
            Role.ADMIN),
        Route.of(
            "POST",
            CLOCK,
            request -> {
              settling.clock(request.caller(), request.fields().allowOnly("today").date("today"));
              return Response.empty(204);
            },
            Role.ADMIN));
  }
}
