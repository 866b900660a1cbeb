package org.cardseal.console;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.cardseal.authority.keys.Authority;
import org.cardseal.fixture.Admin;
import org.cardseal.fixture.FileHost;
import org.cardseal.fixture.TestAuthority;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Two authorities on one machine, with the admin of {@code home} signed in to its console. */
abstract class AmongAuthorities {
  static final String ABROAD = "Specimen Žilina";

  @TempDir Path scratch;
  TestAuthority home;
  TestAuthority abroad;
  Clerk clerk;

  @BeforeEach
  void start() throws IOException {
    home = founded("Specimen Home", "HU", "H-1");
    abroad = founded(ABROAD, "SK", "A-1");
    setContact(abroad, "abroad@example.org", "+000 0001");
    clerk = new Clerk(home.url()).signsIn(home.adminToken);
  }

  @AfterEach
  void stop() throws IOException {
    try {
      clerk.close();
    } finally {
      home.close();
      abroad.close();
    }
  }

  TestAuthority founded(String name, String country, String number) throws IOException {
    return new TestAuthority(
        scratch.resolve(number), Authority.of(name, country, number), FileHost.ALLOWED);
  }

  /** Goes to an address, as from a bookmark. */
  Clerk opens(String address, String heading) {
    clerk.page.evaluate("address => { location.hash = address; }", address);
    // The first screen has some of the same words as lesser headings.
    clerk.page.waitForSelector("h1:focus:text-is('" + heading + "')");
    return clerk.sees(heading);
  }

  void auditorTakesOver() throws IOException {
    clerk.close();
    String token = new Admin(home).token("Specimen auditor", "auditor").get("token").asText();
    clerk = new Clerk(home.url()).signsIn(token);
  }

  static void setContact(TestAuthority authority, String email, String telephone)
      throws IOException {
    new Admin(authority)
        .send("PUT", "/v1/notification/contact", Map.of("email", email, "telephone", telephone))
        .orThrow();
  }

  /** A fingerprint as the screens show it. */
  static String grouped(String sha256) {
    return sha256.toUpperCase(Locale.ROOT).replaceAll(".{4}(?!$)", "$0 ");
  }
}
