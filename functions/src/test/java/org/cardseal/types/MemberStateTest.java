package org.cardseal.types;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MemberStateTest {
  @ParameterizedTest
  @CsvSource({
    "HU, 2031. 05. 09., 2031. 05.",
    "DE, 09.05.2031, 05.2031",
    "FR, 09/05/2031, 05/2031",
    "CZ, 09. 05. 2031, 05. 2031",
    "HR, 09.05.2031., 05.2031.",
    "NL, 09-05-2031, 05-2031",
    "SE, 2031-05-09, 2031-05"
  })
  void datesAreWrittenAsTheStateWritesThem(MemberState state, String day, String month) {
    assertThat(Stream.of("2031-05-09", "2031-05", "2031").map(state::date))
        .containsExactly(day, month, "2031");
  }
}
