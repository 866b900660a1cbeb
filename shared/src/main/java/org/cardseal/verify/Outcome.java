package org.cardseal.verify;

import java.util.List;
import org.cardseal.credential.Finding;
import org.cardseal.credential.Message;
import org.cardseal.credential.Status;
import org.cardseal.verify.Check.Result;
import org.jspecify.annotations.Nullable;

/**
 * How one check ended.
 *
 * @param allowsValid whether the verdict may be VALID as far as this check is concerned
 * @param finding what the check has against the credential, if anything
 */
record Outcome(
    Result result, boolean allowsValid, @Nullable Finding finding, List<Message> warnings) {
  static final Outcome PASSED = new Outcome(Result.PASS, true, null, List.of());

  /** The check did not run, because another had failed. */
  static final Outcome NOT_RUN = new Outcome(Result.SKIPPED, false, null, List.of());

  /** The check did not run, because the caller chose trust data without revocations. */
  static final Outcome WAIVED = new Outcome(Result.SKIPPED, true, null, List.of());

  Outcome with(Message warning) {
    return new Outcome(result, allowsValid, finding, List.of(warning));
  }

  static Outcome failed(Finding finding) {
    Result result = finding.status() == Status.STATUS_UNKNOWN ? Result.UNKNOWN : Result.FAIL;
    return new Outcome(result, false, finding, List.of());
  }

  static Outcome failed(Reason reason, String... arguments) {
    return failed(reason.finding(arguments));
  }
}
