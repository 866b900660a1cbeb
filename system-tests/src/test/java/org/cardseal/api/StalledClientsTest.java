package org.cardseal.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cardseal.fixture.RawClient;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.lambda.Catalogue;
import org.cardseal.platform.http.Route;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real routes, while clients begin requests and never end them. */
class StalledClientsTest {
  private final List<RawClient> clients = new ArrayList<>();
  private TestAuthority authority;

  @BeforeEach
  void start(@TempDir Path scratch) throws IOException {
    authority = new TestAuthority(scratch);
  }

  @AfterEach
  void stop() throws IOException {
    for (RawClient client : clients) {
      client.close();
    }
    authority.close();
  }

  @Test
  void fiftyStalledUploadsOfEachKindLeaveEveryRouteAvailable() throws IOException {
    authority.issue(authority.card("HU1"));
    String token = "Authorization: Bearer " + authority.adminToken;
    for (int i = 0; i < 50; i++) {
      connect().begin("POST /v1/tables", 1_000_000).send("{");
      connect().begin("POST /v1/tables", 1_000_000, token).send("{");
      connect().begin("POST /v1/revocations", 1000, token).send("{");
      connect().begin("POST /signercertificateUpdate", 1000).send("[");
      connect().begin("PUT /nowhere", -1).send("5\r\na");
    }

    assertThat(connect().begin("GET /trust/list.cose", 0).outcome()).isEqualTo("200");
    assertThat(authority.revoke("disability", "HU1").status()).isEqualTo(201);
    assertThat(connect().begin("POST /v1/tables", 2, token).send("[]").outcome()).startsWith("400");
  }

  @Test
  void everyRouteThatNeedsATokenRefusesBeforeItsBodyIsSent() throws IOException {
    List<Route> guarded =
        Catalogue.handlers(authority.services).stream()
            .flatMap(handler -> handler.routes().stream())
            .filter(route -> !route.roles().isEmpty())
            .toList();
    assertThat(guarded).isNotEmpty();
    for (Route route : guarded) {
      String request = route.method() + " " + route.path().replaceAll("\\{.+?}", "x");
      assertThat(connect().begin(request, 100, "Authorization: Bearer cs_unknown").outcome())
          .as(request)
          .isEqualTo("401 token-refused");
    }
  }

  private RawClient connect() throws IOException {
    RawClient client = new RawClient(authority.server.url());
    clients.add(client);
    return client;
  }
}
