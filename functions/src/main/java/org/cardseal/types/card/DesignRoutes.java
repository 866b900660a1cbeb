package org.cardseal.types.card;

import java.util.List;
import java.util.Map;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Role;

/** The routes by which an admin reads, changes and confirms the cards' standard design. */
public final class DesignRoutes {
  /** Room for every word in every language. */
  private static final int MAX_BYTES = 256 << 10;

  /** What is printed where the design says nothing. */
  private record Standard(
      Map<String, Map<String, String>> words,
      List<String> machineTranslated,
      String address,
      String contact) {}

  private record View(Design design, Standard standard) {}

  private DesignRoutes() {}

  public static List<Route> of(Designs designs) {
    return List.of(
        Route.of("GET", "/v1/design", request -> view(designs.look()), Role.ADMIN),
        Route.of(
                "PUT",
                "/v1/design",
                request ->
                    view(designs.look().with(designs.change(request.caller(), request.fields()))),
                Role.ADMIN)
            .withMaxBody(MAX_BYTES));
  }

  private static Response view(Look look) {
    List<String> translated =
        Words.LANGUAGES.stream().filter(language -> !language.equals(Words.ENGLISH)).toList();
    Standard standard =
        new Standard(Words.all(), translated, look.site().get(), look.notified().get());
    return Response.json(200, new View(look.design().get(), standard));
  }
}
