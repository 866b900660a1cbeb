package org.cardseal.platform.input;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Gathers a request's faults, so that a clerk hears of them all at once. A field keeps only its
 * first fault. A rule may therefore read a field that is already refused: the rule ends there, and
 * nothing is reported twice.
 */
public final class Faults {
  private final Map<Optional<String>, Refusal> byField = new LinkedHashMap<>();

  /**
   * Runs every rule, whatever the others find.
   *
   * @throws Refusal with all of their faults
   */
  public static void checkAll(Runnable... rules) {
    Faults faults = new Faults();
    for (Runnable rule : rules) {
      faults.check(rule);
    }
    faults.refuseIfAny();
  }

  public void add(Refusal refusal) {
    refusal.all().forEach(fault -> byField.putIfAbsent(fault.field(), fault));
  }

  /** Runs a rule, and keeps the {@link Refusal} if it throws one. */
  public void check(Runnable rule) {
    try {
      rule.run();
    } catch (Refusal refusal) {
      add(refusal);
    }
  }

  /** As {@link #check}, for a rule that reads a value. It is empty if the value is refused. */
  public <T> Optional<T> read(Supplier<T> reading) {
    try {
      return Optional.of(reading.get());
    } catch (Refusal refusal) {
      add(refusal);
      return Optional.empty();
    }
  }

  /** Throws the first fault, with the others in {@link Refusal#all}. */
  public void refuseIfAny() {
    if (!byField.isEmpty()) {
      throw refusal();
    }
  }

  /** What {@link #refuseIfAny} would throw. There must be a fault. */
  public Refusal refusal() {
    List<Refusal> all = List.copyOf(byField.values());
    return all.get(0).with(all.subList(1, all.size()));
  }
}
