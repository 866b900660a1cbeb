package org.cardseal.platform.ports;

import java.util.Map;
import java.util.Optional;

/** An operator's choices, as {@code CARDSEAL_*} environment variables. An empty one is unset. */
public final class Settings {
  private static final String PREFIX = "CARDSEAL_";

  private final Map<String, String> environment;

  public Settings(Map<String, String> environment) {
    this.environment = Map.copyOf(environment);
  }

  /** The value of {@code CARDSEAL_<name>}. */
  public Optional<String> text(String name) {
    return Optional.ofNullable(environment.get(PREFIX + name))
        .map(String::strip)
        .filter(value -> !value.isEmpty());
  }

  /** A whole number from {@code least} to {@code most}. */
  public int number(String name, int fallback, int least, int most) {
    String text = text(name).orElse(Integer.toString(fallback));
    long value = text.matches("[0-9]{1,9}") ? Long.parseLong(text) : Long.MIN_VALUE;
    if (value < least || value > most) {
      throw invalid(name, "a whole number from " + least + " to " + most);
    }
    return (int) value;
  }

  /** The error for a setting that is not what it {@code mustBe}. */
  public static IllegalArgumentException invalid(String name, String mustBe) {
    return new IllegalArgumentException(PREFIX + name + " must be " + mustBe + ".");
  }
}
