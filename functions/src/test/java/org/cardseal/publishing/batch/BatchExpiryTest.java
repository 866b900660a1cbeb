package org.cardseal.publishing.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDate;
import org.cardseal.authority.keys.Acceptance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchExpiryTest {
  @ParameterizedTest
  @CsvSource({
    "2031-05-01, 2031-06-03",
    "2031-05-31, 2031-06-03",
    "2032-02-10, 2032-03-03",
    "2031-12-31, 2032-01-03"
  })
  void cardsOfOneMonthShareAnExpiryTwoDaysAfterItsEnd(LocalDate lastDay, String expiry) {
    assertThat(BatchExpiry.afterMonthOf(lastDay)).isEqualTo(Instant.parse(expiry + "T00:00:00Z"));
  }

  @Test
  void revocationOutlastsItsCredentialInEveryTimeZone() {
    LocalDate lastDay = LocalDate.of(2031, 5, 14);
    assertThat(BatchExpiry.afterDay(lastDay))
        .isEqualTo(Instant.parse("2031-05-17T00:00:00Z"))
        .isAfter(Acceptance.endEverywhere(lastDay));
  }
}
