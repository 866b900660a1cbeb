package org.cardseal.api;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.lambda.Catalogue;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Role;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RouteLoadsTest {
  @Test
  void revokingAndPublicFilesShareNoThreadsWithHeavyWork(@TempDir Path scratch) throws IOException {
    Map<Route.Load, List<String>> routes;
    try (TestAuthority authority = new TestAuthority(scratch)) {
      routes =
          Catalogue.handlers(authority.services).stream()
              .flatMap(handler -> handler.routes().stream())
              .collect(
                  groupingBy(
                      Route::load,
                      mapping(route -> route.method() + " " + route.path(), toList())));
    }

    assertThat(routes.get(Route.Load.LIGHT))
        .contains("POST /v1/revocations", "POST /v1/replacements", "GET /v1/cards", "GET /{file+}");
    assertThat(routes.get(Route.Load.HEAVY))
        .contains(
            "POST /v1/cards/batch",
            "POST /v1/cards/check",
            "POST /v1/cards/files",
            "POST /v1/cards/preview",
            "GET /v1/cards/{id}/{file}",
            "POST /v1/prints",
            "POST /v1/uploads");
    assertThat(routes.get(Route.Load.VERY_HEAVY))
        .contains(
            "POST /v1/tables",
            "PUT /v1/keys/{id}/certificate",
            "PUT /v1/authorities/{id}/crl",
            "POST /v1/gateway/link/sync")
        .anyMatch(route -> route.startsWith("PUT /v1/artwork/"));
    assertThat(routes.get(Route.Load.LIGHT)).doesNotContain("POST /v1/authorities");
  }

  @Test
  void oneCardIsHeavyOnlyIfItsBodyCouldHoldALargePhotograph() {
    Route route =
        Route.of("POST", "/", request -> Response.empty(204), Role.ISSUER).withPhotographs();

    assertThat(LongStream.of(65_536, 65_537, -1).mapToObj(route::loadOf))
        .containsExactly(Route.Load.LIGHT, Route.Load.HEAVY, Route.Load.HEAVY);
  }
}
