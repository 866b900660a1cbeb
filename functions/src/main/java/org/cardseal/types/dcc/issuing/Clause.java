package org.cardseal.types.dcc.issuing;

import java.util.function.Supplier;
import org.cardseal.platform.http.Problem;

/** Sees to it that every refusal names its rule, also one from the checks that all types share. */
final class Clause {
  private Clause() {}

  /** Runs {@code reading}, and adds {@code clause} to a complaint that cites none. */
  static <T> T under(String clause, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (Problem problem) {
      String detail = problem.detail();
      if (problem.field().isEmpty() || detail.matches(".*\\(Annex [^\"]*")) {
        throw problem;
      }
      String field = problem.field().get();
      String complaint = detail.substring(field.length() + ": ".length(), detail.length() - 1);
      throw Problem.of(problem.status(), field, complaint + " (" + clause + ").");
    }
  }
}
