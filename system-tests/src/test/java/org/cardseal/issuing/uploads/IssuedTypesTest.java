package org.cardseal.issuing.uploads;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cardseal.authority.keys.Authority;
import org.cardseal.fixture.Admin;
import org.cardseal.fixture.TestAuthority;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IssuedTypesTest {
  @Test
  void typeIsIssuedWhileItHasASealOrHasHadOneThatCouldSeal(@TempDir Path scratch)
      throws IOException {
    Authority town = Authority.of("Specimen Town", "HU", "SPECIMEN-0002");
    try (TestAuthority authority = new TestAuthority(scratch, town, Map.of())) {
      Admin admin = new Admin(authority);
      assertThat(admin.get("/v1/types").get("types")).hasSize(4);
      assertThat(issued(admin)).containsExactly("disability", "parking");

      String requested = admin.createKey("vehicle");
      assertThat(issued(admin)).containsExactly("disability", "parking", "vehicle");

      admin.step(requested, "withdraw").orThrow();
      admin.step(admin.activeKey("disability"), "withdraw").orThrow();
      assertThat(issued(admin)).containsExactly("disability", "parking");
    }
  }

  private static List<String> issued(Admin admin) throws IOException {
    return admin
        .get("/v1/types")
        .get("types")
        .valueStream()
        .filter(type -> type.get("issued").asBoolean())
        .map(type -> type.get("type").asText())
        .toList();
  }
}
