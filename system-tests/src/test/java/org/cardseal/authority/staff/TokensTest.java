package org.cardseal.authority.staff;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Map;
import org.cardseal.client.ApiClient;
import org.cardseal.fixture.Admin;
import org.cardseal.fixture.CommandRun;
import org.cardseal.fixture.TestAuthority;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TokensTest {
  @TempDir Path scratch;

  @Test
  void tokenWorksThroughItsLastDayAndOnlyItsHashIsStored() throws Exception {
    try (TestAuthority authority = new TestAuthority(scratch)) {
      LocalDate last = LocalDate.now(authority.clock).plusDays(1);
      String token =
          authority
              .command("tokens", "create", "Desk 1", "--roles", "revoker,issuer", "--expires", last)
              .out()
              .strip();
      ApiClient desk = new ApiClient(authority.url(), token);
      JsonNode me = desk.get("/v1/me").json();
      assertThat(me.get("name").asText()).isEqualTo("Desk 1");
      assertThat(me.get("roles").toString()).isEqualTo("[\"issuer\",\"revoker\"]");
      assertThat(authority.backend.records().stream("tokens", ""))
          .hasSize(2)
          .noneMatch(item -> (item.key() + item.value()).contains(token));

      authority.clock.advance(
          Duration.between(
              authority.clock.instant(), last.atTime(23, 59).toInstant(ZoneOffset.UTC)));
      assertThat(desk.get("/v1/me").status()).isEqualTo(200);
      authority.clock.advance(Duration.ofMinutes(1));
      assertThat(desk.get("/v1/me").status()).isEqualTo(401);
      assertThat(authority.command("tokens", "list").out())
          .contains("expired")
          .doesNotContain(token);
    }
  }

  @Test
  void revokedTokenStopsAtOnceAndFreesItsName() throws Exception {
    try (TestAuthority authority = new TestAuthority(scratch)) {
      Admin admin = new Admin(authority);
      JsonNode token = admin.token("Desk", "issuer");
      assertThat(authority.command("tokens", "create", "desk", "--roles", "issuer").err())
          .contains("has this name");
      assertThat(authority.command("tokens", "revoke", token.get("id").asText()).out())
          .contains("revoked");

      assertThat(admin.client(token).get("/v1/me").status()).isEqualTo(401);
      assertThat(authority.command("tokens", "create", "desk", "--roles", "issuer").exitCode())
          .isZero();
      assertThat(authority.command("tokens", "create", "x", "--roles", "boss").err())
          .startsWith("roles:");
    }
  }

  @Test
  void lastAdminCannotBeRevoked() throws Exception {
    try (TestAuthority authority = new TestAuthority(scratch)) {
      Admin admin = new Admin(authority);
      String first = admin.get("/v1/me").get("id").asText();
      assertThat(authority.command("tokens", "revoke", first).err()).contains("last admin");
      ApiClient second = admin.client(admin.token("Second", "admin"));
      assertThat(authority.command("tokens", "revoke", first).exitCode()).isZero();

      authority.clock.advance(Duration.ofDays(300));
      assertThat(second.get("/v1/status").text()).contains("The last admin's token expires");
    }
  }

  @Test
  void operatorWithTheDataFolderCanRecoverAnAdminsToken() throws Exception {
    new TestAuthority(scratch).close();
    Files.delete(scratch.resolve("data/admin.token"));
    CommandRun run =
        CommandRun.of(
            Map.of("HOME", scratch.toString()),
            Clock.systemUTC(),
            "tokens",
            "recover",
            "--data",
            scratch.resolve("data"));
    assertThat(run.exitCode()).as(run.err()).isZero();
    try (TestAuthority authority = new TestAuthority(scratch)) {
      assertThat(new Admin(authority).actions()).contains("token.recovered");
    }
  }
}
