package org.cardseal.authority.audit;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cardseal.fixture.Admin;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Write;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuditTrailTest {
  @TempDir Path scratch;

  @Test
  void exportSaysWhoDidWhatAndNamesNoHolder() throws Exception {
    try (TestAuthority authority = new TestAuthority(scratch)) {
      Admin admin = new Admin(authority);
      JsonNode token = admin.token("=Desk, 1", "issuer");
      admin.client(token).post("/v1/cards", authority.card("HU1")).orThrow();
      authority.revoke("disability", "HU1");
      authority.command("tokens", "revoke", token.get("id").asText());

      assertThat(authority.command("audit").out())
          .startsWith("at,actor,actorName,action,type,serial,details")
          .contains(
              ",\"'=Desk, 1\",card.issued,disability,HU1,",
              ",First admin,card.revoked,disability,HU1,",
              "reason=lost")
          .doesNotContain("Minta", "Példa", token.get("token").asText());
    }
  }

  @Test
  void pagesGiveEveryEntryOnceInOrderOfTimeWithinTheDaysAsked() throws Exception {
    try (TestAuthority authority = new TestAuthority(scratch)) {
      authority.clock.advance(Duration.ofDays(1));
      LocalDate first = LocalDate.now(authority.clock);
      List<Write> writes = new ArrayList<>();
      for (int i = 0; i < 2300; i++) {
        String label = "n" + i;
        writes.add(authority.services.audit().entry(AuditTrail.SYSTEM, () -> label, Map.of()));
        authority.clock.advance(Duration.ofMinutes(2));
        if (writes.size() == Records.MAX_AT_ONCE) {
          authority.backend.records().commit(writes);
          writes.clear();
        }
      }
      assertThat(authority.command("audit", "--json", "--from", first).jsonLines())
          .map(entry -> entry.get("action").asText())
          .isEqualTo(IntStream.range(0, 2300).mapToObj(i -> "n" + i).toList());
      LocalDate day = first.plusDays(1);
      assertThat(authority.command("audit", "--json", "--from", day, "--to", day).jsonLines())
          .hasSizeBetween(719, 720)
          .allMatch(entry -> entry.get("at").asText().startsWith(day.toString()));
      assertThat(authority.api.get("/v1/audit?limit=1001").problem()).startsWith("limit:");
    }
  }
}
