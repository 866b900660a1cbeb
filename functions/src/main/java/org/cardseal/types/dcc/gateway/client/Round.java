package org.cardseal.types.dcc.gateway.client;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.cardseal.bytes.MalformedException;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Time;

/** One run's time limit, and what has gone wrong in it. One failure does not stop the rest. */
final class Round {
  private static final int MAX_PROBLEMS = 20;

  /** A step that talks to the gateway. */
  @FunctionalInterface
  interface Step {
    void run() throws IOException;
  }

  private final Time time;
  private final Instant deadline;
  private final Set<String> problems = new LinkedHashSet<>();
  private int failures;

  Round(Time time, Duration budget) {
    this.time = time;
    this.deadline = time.precisely().plus(budget);
  }

  /** Runs a step, and says whether it succeeded. If not, that is noted under {@code subject}. */
  boolean attempt(String subject, Step step) {
    try {
      step.run();
      return true;
    } catch (IOException | MalformedException | Refusal | IllegalArgumentException e) {
      String cause = Objects.toString(e.getMessage(), e.getClass().getSimpleName());
      note(subject + ": " + cause + (cause.endsWith(".") ? "" : "."));
      return false;
    }
  }

  /** How many have been noted, listed or not. */
  int failures() {
    return failures;
  }

  void note(String problem) {
    failures++;
    if (problems.size() < MAX_PROBLEMS) {
      problems.add(problem);
    }
  }

  Instant now() {
    return time.now();
  }

  boolean isOutOfTime() {
    boolean late = time.precisely().isAfter(deadline);
    if (late) {
      problems.add("There was more to do than fits one run. The next run goes on from here.");
    }
    return late;
  }

  List<String> problems() {
    return List.copyOf(problems);
  }
}
