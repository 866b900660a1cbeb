package org.cardseal.types.vehicle;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.cardseal.bytes.Bytes;
import org.cardseal.credential.Status;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.fixture.Vehicles;
import org.cardseal.page.CheckPage;
import org.cardseal.page.Looks;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("browser")
class IssuedVehicleIT {
  @Test
  void thePageShowsAnIssuedCardAndThenThatItIsCancelled(@TempDir Path scratch) throws Exception {
    try (TestAuthority authority = new TestAuthority(scratch)) {
      Bytes card =
          authority.issue(
              Vehicles.draft("SPECIMEN-1")
                  .put("C.1.1", "Mintaerdő")
                  .put("characterSet", "latin-2"));
      authority.publish();
      try (CheckPage page = CheckPage.open(authority.url())) {
        assertThat(page.check("card.zip", card)).isEqualTo(Status.VALID);
        page.page().getByText("Show all fields").click();
        assertThat(page.text()).contains("Mintaerdő", "SPECIMEN000000001", "1350 kg", "Euro 6e");
        Looks.inspect(page, "vehicle-issued");

        authority.revoke("vehicle", "SPECIMEN-1").orThrow();
        authority.publish();
        page.reload();

        assertThat(page.check("card.zip", card)).isEqualTo(Status.REVOKED);
      }
    }
  }
}
