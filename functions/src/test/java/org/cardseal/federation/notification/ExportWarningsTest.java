package org.cardseal.federation.notification;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.cardseal.authority.keys.Authority;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExportWarningsTest {
  @ParameterizedTest
  @CsvSource({
    "127.0.0.1:8080, 1",
    "127.9.9.9, 1",
    "LocalHost, 1",
    "cards.localhost., 1",
    "[::1]:8443, 1",
    "[::ffff:127.0.0.1], 1",
    "0.0.0.0, 1",
    "cards.example.org, 0",
    "localhost.example.org, 0",
    "127.example.org, 0",
    "[2001:db8::1], 0"
  })
  void addressOfThisMachineIsKnownByItsTextAlone(String host, int warnings) {
    Notification notification =
        new Notification(
            Authority.of("Specimen", "HU", "S-1"),
            new Contact("cards@example.org", "000", null, null),
            "https://" + host + "/status",
            List.of());

    assertThat(ExportWarnings.about(notification)).hasSize(warnings);
  }
}
