package org.cardseal.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.List;
import org.cardseal.credential.Status;
import org.cardseal.page.CheckPage;
import org.cardseal.page.StaticHost;
import org.cardseal.testing.TestSite;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("browser")
class EarlierPageIT {
  @ParameterizedTest
  @MethodSource(Snapshot.RELEASES)
  void updatedPageWorksOfflineOnWhatAReleasesPageStored(Path release, @TempDir Path scratch)
      throws Exception {
    Snapshot snapshot = Snapshot.ofExchange(release, scratch);
    OffsetDateTime now = OffsetDateTime.now(snapshot.clock);
    try (StaticHost host = new StaticHost(new TestSite())) {
      // The host has the page and no trust data, so all of that comes from the device.
      host.app.remove("anchor.pem");
      String stored = snapshot.text("page-storage.json");
      try (CheckPage page =
          CheckPage.open(PageStorage.device(stored, host.url()), host.url(), now)) {
        page.awaitInstalled();
        host.stop();
        assertThat(page.reload()).isEqualTo("UNAVAILABLE");

        assertThat(page.page().getAttribute("html", "lang")).isEqualTo(PageStorage.LANGUAGE);
        assertThat(page.check(snapshot.path("cards/HU-REVOKED.bin"))).isEqualTo(Status.REVOKED);
        snapshot.assertSameVerdicts(
            "HU-verdicts.jsonl", file -> page.verifyAll(List.of(snapshot.bytes(file)), now).get(0));
      }
    }
  }
}
