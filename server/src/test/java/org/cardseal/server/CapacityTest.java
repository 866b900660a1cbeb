package org.cardseal.server;

import static org.assertj.core.api.Assertions.assertThat;

import org.cardseal.platform.http.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CapacityTest {
  /**
   * Of a heap of 512 MB, the serial collector offers 494. The command sends four batches at once.
   */
  @ParameterizedTest
  @CsvSource({"128, 2, 1", "494, 4, 1", "512, 4, 1", "2048, 16, 2", "1048576, 16, 4"})
  void heavyWorkGrowsWithTheHeap(long megabytes, int heavy, int veryHeavy) {
    Capacity capacity = Capacity.ofHeap(megabytes << 20);
    assertThat(capacity.heavyThreads()).isEqualTo(heavy);
    assertThat(capacity.veryHeavyThreads()).isEqualTo(veryHeavy);
  }

  @Test
  void gatewayPastItsCapacityGivesAStatusThatTheEusClientTakesForAFailure() {
    assertThat(GatewayListener.withKnownStatus(Problem.busy()).status()).isEqualTo(500);
    assertThat(GatewayListener.withKnownStatus(Problem.tooSlow()).status()).isEqualTo(500);
  }
}
