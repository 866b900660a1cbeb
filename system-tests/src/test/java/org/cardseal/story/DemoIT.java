package org.cardseal.story;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cardseal.fixture.Jar;
import org.cardseal.fixture.ServerProcess;
import org.cardseal.page.Chromium;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar, away from the checkout, as a newcomer meets it. */
@Tag("browser")
class DemoIT {
  private static final Pattern SPECIMEN = Pattern.compile("(?m)^(VALID|REVOKED) +(/.*)$");

  @Test
  void eachSpecimenGetsItsVerdictInTheBrowser(@TempDir Path elsewhere) throws Exception {
    try (ServerProcess demo =
            ServerProcess.start(elsewhere, "demo", elsewhere.resolve("a folder"));
        BrowserContext phone = Chromium.device()) {
      Set<String> seen = new HashSet<>();
      Matcher specimen = SPECIMEN.matcher(Files.readString(demo.log()));
      while (specimen.find()) {
        try (Page page = phone.newPage()) {
          page.navigate(demo.url());
          page.locator("input[type=file]").first().setInputFiles(Path.of(specimen.group(2)));
          assertThat(page.locator("[data-status]").getAttribute("data-status"))
              .isEqualTo(specimen.group(1));
        }
        seen.add(specimen.group(1));
      }
      assertThat(seen).containsExactlyInAnyOrder("VALID", "REVOKED");
    }
  }

  @Test
  void commandsFindTheLocalServerWhichKeepsItsSecretsPrivate(@TempDir Path elsewhere)
      throws Exception {
    Path data = elsewhere.resolve("data");
    try (ServerProcess server = ServerProcess.start(elsewhere, "serve", data)) {
      assertThat(
              Jar.run(elsewhere, List.of(), "revoke", "parking", "NONE", "--reason", "lost").err())
          .contains("no card of this type was issued");
      assertThat(Jar.run(elsewhere, List.of(), "rebuild").err())
          .contains("another Cardseal server is using");
      assertThat(Files.readString(server.log()))
          .doesNotContain(Files.readString(data.resolve("admin.token")).strip())
          .doesNotContain("#invitation/");
    }
    assertThat(Jar.run(elsewhere, List.of(), "rebuild").out()).contains("Published list");
    for (String secret : List.of("admin.token", "first-admin.link", "keys.p12", "records.db")) {
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(data.resolve(secret))))
          .isEqualTo("rw-------");
    }
  }
}
