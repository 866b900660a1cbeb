package org.cardseal.lambda;

import java.util.List;
import java.util.stream.Stream;
import org.cardseal.authority.passkeys.SignInRoutes;
import org.cardseal.authority.passkeys.StaffRoutes;
import org.cardseal.platform.http.ApiHandler;
import org.cardseal.platform.http.Route;

/** Invites people and signs them in. It touches neither cards nor keys. */
public final class StaffHandler extends ApiHandler {
  public StaffHandler(Services services) {
    super(services.tokens()::authenticate, routes(new StaffServices(services)));
  }

  private static List<Route> routes(StaffServices services) {
    return Stream.of(
            SignInRoutes.of(services.signIn(), services.enrolment(), services.sessions()),
            StaffRoutes.of(services.staff()))
        .flatMap(List::stream)
        .toList();
  }
}
