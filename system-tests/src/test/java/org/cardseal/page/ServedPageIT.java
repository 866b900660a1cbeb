package org.cardseal.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import org.cardseal.bytes.Bytes;
import org.cardseal.credential.Status;
import org.cardseal.fixture.TestAuthority;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page as the embedded server serves it, on what that server issued and published. */
@Tag("browser")
class ServedPageIT {
  @Test
  void issuedCardIsValidUntilItsRevocationArrives(@TempDir Path folder) throws IOException {
    try (TestAuthority authority = new TestAuthority(folder)) {
      Bytes code = authority.issue(authority.card("SPECIMEN-1"));
      authority.publish();
      try (CheckPage page = CheckPage.open(authority.url(), OffsetDateTime.now(authority.clock))) {
        page.awaitInstalled();
        assertThat(page.checkPictureOf(code)).isEqualTo(Status.VALID);
        authority.revoke("disability", "SPECIMEN-1").orThrow();
        authority.publish();
        assertThat(page.reload()).isEqualTo("OK");
        assertThat(page.checkPictureOf(code)).isEqualTo(Status.REVOKED);
      }
    }
  }
}
