package org.cardseal.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cardseal.fixture.Admin;
import org.cardseal.fixture.TestAuthority;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The routes come from the catalogue, and who may call each from the OpenAPI document. */
class RolesTest {
  private static final List<Set<String>> HOLDERS =
      List.of(
          Set.of("issuer"),
          Set.of("revoker"),
          Set.of("auditor"),
          Set.of("admin"),
          Set.of("issuer", "revoker"),
          Set.of("issuer", "revoker", "auditor"));

  @TempDir Path scratch;
  private TestAuthority authority;
  private Tour tour;
  private final Map<String, String> invalid = new TreeMap<>();
  private final Map<Set<String>, String> valid = new HashMap<>();

  @BeforeEach
  void start() throws IOException {
    authority = new TestAuthority(scratch);
    tour = new Tour(authority);
    Admin admin = new Admin(authority);
    JsonNode revoked = admin.token("Revoked", "admin");
    admin.send("DELETE", "/v1/tokens/" + revoked.get("id").asText(), Map.of()).orThrow();
    invalid.put("no token", "");
    invalid.put("an unknown token", "Bearer cs_unknown");
    invalid.put("a revoked token", bearer(revoked));
    invalid.put("an expired token", bearer(admin.token("Expired", "admin")));
    authority.clock.advance(Duration.ofDays(368));
    for (Set<String> roles : HOLDERS) {
      valid.put(roles, bearer(admin.token(roles.toString(), roles.toArray(String[]::new))));
    }
  }

  @AfterEach
  void stop() throws IOException {
    authority.close();
  }

  @TestFactory
  Stream<DynamicTest> everyRouteAdmitsTheRolesThatTheDocumentGivesAndNoOthers() {
    return ApiDocument.routes(authority.backend).stream()
        .map(route -> route.method() + " " + route.path())
        .map(
            name ->
                DynamicTest.dynamicTest(name, () -> tryEveryCaller(tour.document.operation(name))));
  }

  private void tryEveryCaller(ApiDocument.Operation operation) throws Exception {
    assertThat(operation.isOpen())
        .as("only signing in, and what is outside /v1, is open")
        .isEqualTo(!operation.path().matches("/v1/(?!sign-in/).*"));
    for (Map.Entry<String, String> caller : invalid.entrySet()) {
      assertThat(outcome(operation, caller.getValue()))
          .as("%s with %s", operation.name(), caller.getKey())
          .isEqualTo(operation.isOpen() ? "admitted" : "401");
    }
    for (Set<String> roles : HOLDERS) {
      assertThat(outcome(operation, valid.get(roles)))
          .as("%s as %s", operation.name(), roles)
          .isEqualTo(operation.isOpen() || operation.admits(roles) ? "admitted" : "403");
    }
  }

  /** The request names nothing that exists, so one that is admitted is mostly then refused. */
  private String outcome(ApiDocument.Operation operation, String authorization) throws Exception {
    HttpResponse<byte[]> reply =
        tour.exchange(
            operation,
            operation.path().replaceAll("\\{[^}]+}", "0"),
            authorization,
            operation.json().has("requestBody") ? "{}" : "");
    return Set.of(200, 202, 204, 400, 404, 409).contains(reply.statusCode())
        ? "admitted"
        : Integer.toString(reply.statusCode());
  }

  private static String bearer(JsonNode token) {
    return "Bearer " + token.get("token").asText();
  }
}
