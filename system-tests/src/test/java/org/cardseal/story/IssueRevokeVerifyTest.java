package org.cardseal.story;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cardseal.fixture.CommandRun;
import org.cardseal.fixture.TestAuthority;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IssueRevokeVerifyTest {
  @Test
  void cardIsValidUntilItIsRevoked(@TempDir Path scratch) throws Exception {
    try (TestAuthority authority = new TestAuthority(scratch)) {
      JsonNode issued = authority.api.post("/v1/cards", authority.card("HU/1#a")).orThrow().json();
      Path picture = scratch.resolve("card.png");
      Files.write(
          picture,
          authority.api.get("/v1/cards/" + issued.get("id").asText() + "/qr.png").body().toArray());
      Object[] verify = {
        "verify",
        "--trust-list",
        authority.url(),
        "--anchor",
        authority.anchorFile(),
        "--json",
        picture
      };

      CommandRun before = authority.command(verify);
      assertThat(before.exitCode()).isZero();
      assertThat(before.jsonLines().get(0).at("/claims/familyName").asText()).isEqualTo("Példa");

      assertThat(authority.command("revoke", "disability", "HU/1#a", "--reason", "lost").exitCode())
          .isZero();
      authority.publish();

      CommandRun after = authority.command(verify);
      assertThat(after.exitCode()).isEqualTo(1);
      assertThat(after.jsonLines().get(0).get("status").asText()).isEqualTo("REVOKED");
    }
  }
}
