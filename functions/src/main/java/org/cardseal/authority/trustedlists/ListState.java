package org.cardseal.authority.trustedlists;

import java.time.Instant;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Reasons;
import org.cardseal.platform.input.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * How a territory's list stands.
 *
 * @param sequence of the list that counts; null, like {@code nextUpdate}, if none does
 * @param problem why the newest copy does not count, or could not be had
 */
public record ListState(
    String territory,
    @Nullable Integer sequence,
    @Nullable Instant nextUpdate,
    @Nullable String problem,
    @Nullable Coded codedProblem) {
  public ListState {
    codedProblem = Reasons.stored(codedProblem, problem);
  }

  static ListState of(
      String territory,
      @Nullable Integer sequence,
      @Nullable Instant nextUpdate,
      @Nullable Coded problem) {
    return new ListState(territory, sequence, nextUpdate, Reasons.english(problem), problem);
  }

  ListState failing(Coded why) {
    return of(territory, sequence, nextUpdate, why);
  }

  /** The list as an argument. */
  Refusal.Worded named() {
    return new Refusal.Worded(territory, title(territory));
  }

  /** A list's name within a sentence. */
  public static String title(String territory) {
    return territory.equals(ListFile.UNION)
        ? "the list of trusted lists"
        : "the trusted list of " + territory;
  }
}
