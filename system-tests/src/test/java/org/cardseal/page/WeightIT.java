package org.cardseal.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

/** What a first visit costs on a slow line. Sizes do not vary, so a test can hold them. */
class WeightIT {
  @Test
  void scriptsAndFirstVisitKeepToTheirBudgets() throws IOException {
    assertThat(Weight.ofScripts()).isBetween(1, Weight.SCRIPT_BUDGET);
    assertThat(Weight.ofFirstVisit()).isBetween(Weight.ofScripts(), Weight.VISIT_BUDGET);
  }
}
