package org.cardseal.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.cardseal.authority.keys.Authority;
import org.cardseal.fixture.Admin;
import org.cardseal.fixture.TestAuthority;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows every link of the console in the pseudo-language, so a new screen is met by itself. */
@Tag("browser")
class EveryScreenIT {
  private static final String LINKS =
      "[...document.querySelectorAll('a[href^=\"#\"]')].filter((it) => it.checkVisibility()).map((it) => it.hash)";

  @Test
  void noScreenHasEnglishOrIsTooWideOrNeedsAMouse(@TempDir Path scratch) throws IOException {
    Language language = Language.pseudo();
    Authority own = Authority.of(language.name("Specimen Town"), "BG", "0001");
    try (TestAuthority town = new TestAuthority(scratch, own, Map.of());
        KeyboardUser user = new KeyboardUser(language, town.url())) {
      String card = furnish(town, language);
      user.types("Your access token", town.adminToken).presses("Sign in");
      user.sees("What do you want to do?");

      // Buttons lead to these.
      Deque<String> addresses = new ArrayDeque<>(List.of("#home", "#settle-clock"));
      Stream.of("print", "renew", "replace", "revoke", "holder")
          .forEach(task -> addresses.add("#" + task + "/" + card));
      Set<String> tasks = new HashSet<>();
      while (!addresses.isEmpty()) {
        String address = addresses.remove();
        String task = address.substring(1).split("/", -1)[0];
        if (tasks.add(task)) {
          user.opens("about:blank").opens(town.url() + "console/" + address);
          user.page.waitForSelector("section:not([hidden])");
          user.reads();
          user.page.evaluate(
              "document.querySelectorAll('details').forEach((it) => it.open = true)");
          user.inspects(task);
          ((List<?>) user.page.evaluate(LINKS)).forEach(link -> addresses.add((String) link));
          for (var type : user.page.locator("section:not([hidden]) [name=type]:visible").all()) {
            if ("radio".equals(type.getAttribute("type"))) {
              type.check();
              user.page.evaluate(
                  "document.querySelectorAll('details').forEach((it) => it.open = true)");
              user.inspects(task + "-" + type.inputValue());
            }
          }
        }
      }
      assertThat(tasks).contains("card", "person", "seal-withdraw", "add-source", "publisher");
    }
  }

  /** Gives the lists something to show, and returns a card's id. */
  private static String furnish(TestAuthority town, Language language) throws IOException {
    Admin admin = new Admin(town);
    admin.createKey("vehicle");
    admin.createKey("dcc");
    Map<String, Object> person = Map.of("name", language.name("Clerk"), "roles", List.of("issuer"));
    admin.send("POST", "/v1/staff", person).orThrow();
    JsonNode card =
        admin
            .send(
                "POST",
                "/v1/cards",
                town.card("0001")
                    .put("givenName", language.name("Minta"))
                    .put("familyName", language.name("Pelda"))
                    .put("expires", LocalDate.now(town.clock).plusDays(9).toString()))
            .orThrow()
            .json();
    return card.get("id").asText();
  }
}
