package org.cardseal.types.dcc.gateway.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.OffsetDateTime;
import org.cardseal.bytes.Bytes;
import org.cardseal.credential.Status;
import org.cardseal.page.CheckPage;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("browser")
class TwoCountriesIT {
  @Test
  void certificateIsValidInTheOtherCountrysPageThenRevokedThenValidOnceItsBatchIsDeleted(
      @TempDir Path scratch) throws Exception {
    try (Union union = new Union(scratch)) {
      Bytes code = union.issue("HU1");
      union.slovakia.publish();
      // The countries' clocks are put forward at each exchange, so the device takes its time from
      // them.
      try (CheckPage page =
          CheckPage.open(union.slovakia.url(), OffsetDateTime.now(union.hungary.clock))) {
        assertThat(page.checkPictureOf(code)).isEqualTo(Status.VALID);
        assertThat(page.text()).contains("Specimen HU");

        union.revoke("HU1");
        assertThat(afterExchange(union, page, code)).isEqualTo(Status.REVOKED);

        Union.succeeds(
            union.hungary.command("gateway", "delete-batch", union.sentBatches().get(0)));
        assertThat(afterExchange(union, page, code)).isEqualTo(Status.VALID);
      }
    }
  }

  private static Status afterExchange(Union union, CheckPage page, Bytes code) {
    union.exchange();
    union.slovakia.publish();
    assertThat(page.reload()).isEqualTo("OK");
    return page.checkPictureOf(code);
  }
}
