package org.cardseal.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.Arrays;
import org.cardseal.credential.Status;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OutcomesTest {
  private static Outcomes passedBut(Check check, Outcome outcome) {
    Outcome[] all =
        Arrays.stream(Check.values())
            .map(each -> each == check ? outcome : Outcome.PASSED)
            .toArray(Outcome[]::new);
    return new Outcomes(all[0], all[1], all[2], all[3], all[4]);
  }

  @ParameterizedTest
  @EnumSource
  void forgottenCheckGivesNoVerdict(Check check) {
    assertThatIllegalStateException().isThrownBy(passedBut(check, Outcome.NOT_RUN)::conclusion);
  }

  @ParameterizedTest
  @EnumSource
  void anyOneFailureDecidesTheVerdict(Check check) {
    assertThat(passedBut(check, Outcome.failed(Reason.REVOKED)).conclusion().status())
        .isEqualTo(Status.REVOKED);
  }
}
