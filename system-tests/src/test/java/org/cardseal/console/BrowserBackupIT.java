package org.cardseal.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.APIResponse;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cardseal.authority.keys.Authority;
import org.cardseal.bytes.Bytes;
import org.cardseal.client.ApiClient;
import org.cardseal.credential.Status;
import org.cardseal.fixture.CommandRun;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.fixture.TestClock;
import org.cardseal.lambda.Catalogue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BrowserBackupIT {
  /** With an accent, which the browser and the command must encode alike. */
  private static final String PASSWORD = "minta jelszó";

  private static final String DOWNLOAD = "Download a backup";
  private static final String NONE_YET = "No backup has been made yet.";

  private final TestClock clock = new TestClock();
  @TempDir Path scratch;

  @Test
  void backupOfTheEmbeddedServerRestoresWhole() throws Exception {
    backsUpAndRestores(Premises.embedded(scratch.resolve("old"), clock));
  }

  @Test
  void backupOfAStackRestoresWholeButForItsKeys() throws Exception {
    backsUpAndRestores(Premises.onAws(clock), "--new-keys");
  }

  @Test
  void mistypedPasswordOrADamagedPageMakesNoBackup() throws Exception {
    try (Premises office = Premises.embedded(scratch, clock);
        Clerk clerk = atTheScreen(office)) {
      for (String refused : List.of("short", PASSWORD + " ")) {
        clerk.types("Password for", refused).types("again", refused).presses(DOWNLOAD).reads();
        assertThat(clerk.control("Password for").getAttribute("aria-invalid")).isEqualTo("true");
      }
      clerk.types("Password for", PASSWORD).types("again", "minta jelszo").presses(DOWNLOAD);
      assertThat(clerk.inspects("backup").reads()).contains("The two passwords differ.");

      clerk.page.route(
          "**/v1/backup", BrowserBackupIT::spoilTheChecksum, new Page.RouteOptions().setTimes(1));
      clerk.types("again", PASSWORD).presses(DOWNLOAD);

      assertThat(clerk.reads()).contains("damaged on its way here");
      clerk.page.reload();
      assertThat(clerk.sees("Make a backup").reads()).contains(NONE_YET);
    }
  }

  private void backsUpAndRestores(Premises office, String... options) throws Exception {
    Path file = scratch.resolve("town.backup");
    // Larger than a page.
    Bytes artwork = office.services().backend().random().bytes(3 << 20);
    List<Bytes> cards;
    try (office;
        Clerk clerk = atTheScreen(office)) {
      ApiClient api = new ApiClient(office.url(), office.adminToken());
      cards = List.of(issue(api, "VALID"), issue(api, "REVOKED"));
      api.post("/v1/revocations", Map.of("code", cards.get(1), "reason", "lost")).orThrow();
      office.services().objects().put("artwork/large", artwork);
      assertThat(clerk.reads()).contains(NONE_YET);

      clerk.types("Password for", PASSWORD).types("again", PASSWORD).losesOneReply("**/v1/backup");
      Files.write(file, clerk.downloads(DOWNLOAD).toArray());

      assertThat(clerk.control("Password for").inputValue()).isEmpty();
      clerk.page.reload();
      assertThat(clerk.sees("Make a backup").reads()).contains("The last was made on ");
    }

    Path root = scratch.resolve("new");
    Map<String, String> environment =
        Map.of(
            "HOME", root.toString(),
            "CARDSEAL_JOURNAL", root.resolve("journals").toString(),
            "CARDSEAL_BACKUP_PASSWORD", PASSWORD);
    Stream<Object> line = Stream.of("restore", file, "--data", root.resolve("data"));
    CommandRun restore =
        CommandRun.of(environment, clock, Stream.concat(line, Stream.of(options)).toArray());

    assertThat(restore.exitCode()).as(restore.err()).isZero();
    Authority unused = Authority.of("Specimen Authority", "HU", "SPECIMEN-0001");
    try (TestAuthority back = new TestAuthority(root, unused, Map.of(), Catalogue::types, clock)) {
      assertThat(back.verify(cards.get(0)).status()).isEqualTo(Status.VALID);
      assertThat(back.verify(cards.get(1)).status()).isEqualTo(Status.REVOKED);
      assertThat(back.services.objects().read("artwork/large")).contains(artwork);
    }
  }

  private static Clerk atTheScreen(Premises office) {
    Clerk clerk = new Clerk(office.url()).signsIn(office.adminToken());
    clerk.page.evaluate("location.hash = '#backup'");
    return clerk.sees("Make a backup");
  }

  private Bytes issue(ApiClient api, String serial) throws IOException {
    Map<String, String> card =
        Map.of(
            "type", "disability",
            "serial", serial,
            "givenName", "Minta",
            "familyName", "Példa",
            "expires", LocalDate.now(clock).plusYears(1).toString());
    return TestAuthority.code(api.post("/v1/cards", card).orThrow().json());
  }

  /** A gzip file ends with a checksum and a length, of four bytes each. */
  private static void spoilTheChecksum(Route route) {
    APIResponse reply = route.fetch();
    byte[] page = reply.body();
    page[page.length - 5] ^= 1;
    route.fulfill(new Route.FulfillOptions().setResponse(reply).setBodyBytes(page));
  }
}
