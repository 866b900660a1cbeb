package org.cardseal.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.cardseal.app.setup.Specimen;
import org.cardseal.command.base.Terminal;
import org.cardseal.command.serving.Serving;
import org.cardseal.fixture.TlsSpecimen;
import org.cardseal.page.Chromium;
import org.cardseal.server.ListenAddress;
import org.cardseal.server.Reach;
import org.cardseal.server.TlsIdentity;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the first screen says of the embedded server itself. */
@Tag("browser")
class ServingNotesIT {
  @Test
  void clerkOverTlsIsToldToKeepTheServerOnAndThatItsCertificateIsEnding(@TempDir Path home)
      throws Exception {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    Map<String, String> environment =
        Map.of("HOME", home.toString(), "CARDSEAL_LOTL_URL", "none", "CARDSEAL_LIST_HOURS", "36");
    Terminal terminal = new Terminal(nowhere, nowhere, environment, Clock.systemUTC());
    TlsSpecimen ending = TlsSpecimen.from(Instant.now().minus(Duration.ofDays(80)), "localhost");
    Reach reach =
        Reach.of(
            ListenAddress.loopback(0),
            () -> new TlsIdentity(ending.key(), List.of(ending.certificate())),
            /* behindProxy= */ false,
            terminal.settings(),
            Instant.now());
    Path data = home.resolve("data");
    try (Serving serving = Serving.start(terminal, data, reach, Specimen.AUTHORITY);
        Clerk clerk =
            new Clerk(
                Chromium.device(Clerk.desk().setIgnoreHTTPSErrors(true)),
                // As typed by someone who leaves out the "s".
                serving.server().publicUrl().toString().replace("https:", "http:"))) {
      clerk.signsIn(Files.readString(data.resolve("admin.token")).strip()).inspects("home-serving");

      assertThat(clerk.page.url()).startsWith(serving.server().publicUrl().toString());
      assertThat(clerk.page.innerText("#home-notes")).contains("off for 36 hours");
      assertThat(clerk.page.innerText("#home-warnings")).contains("certificate ends on");
    }
  }
}
