package org.cardseal.types.dcc.valuesets;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cardseal.dcc.CodeSystem;
import org.cardseal.platform.input.Refusal;

/**
 * Which codes may be issued: those of a loaded set or, without one, those that the Decision names.
 */
public final class Codes {
  /** Annex V 4.1, v/co. The published set of countries lacks them. */
  private static final Set<String> ORGANISATIONS = Set.of("UNHCR", "WHO");

  private final Function<CodeSystem, Optional<ValueSet>> sets;

  Codes(Function<CodeSystem, Optional<ValueSet>> sets) {
    this.sets = sets;
  }

  /** Why {@code code} may not be issued, if there is a reason. */
  public Optional<Refusal> objection(CodeSystem system, String code) {
    if (system == CodeSystem.COUNTRY && ORGANISATIONS.contains(code)) {
      return Optional.empty();
    }
    Optional<ValueSet> loaded = sets.apply(system);

    if (loaded.isEmpty()) {
      return isKnownWithoutSet(system, code)
          ? Optional.empty()
          : Optional.of(
              Refusal.invalid(
                  "value-set-not-loaded",
                  "{} is not a code that is built in, and the value set {} is not loaded (Annex II). An admin can run \"cardseal value-sets load\".",
                  Refusal.quote(code),
                  system.id()));
    }
    ValueSet.Value value = loaded.get().values().get(code);
    if (value != null && value.active()) {
      return Optional.empty();
    }
    return Optional.of(
        value == null
            ? Refusal.invalid(
                "not-in-value-set",
                "{} is not in the value set {} of {} (Annex II).",
                Refusal.quote(code),
                system.id(),
                loaded.get().date())
            : Refusal.invalid(
                "code-no-longer-active",
                "{} is no longer active in the value set {} of {} (Annex II).",
                Refusal.quote(code),
                system.id(),
                loaded.get().date()));
  }

  /** The code that {@code text} is or names, in any case of letters. Otherwise the text. */
  public String code(CodeSystem system, String text) {
    return code(issuable(system), text);
  }

  private static String code(Map<String, String> names, String text) {
    List<String> named =
        names.keySet().stream().filter(code -> text.equalsIgnoreCase(names.get(code))).toList();
    List<String> meant =
        named.isEmpty() ? names.keySet().stream().filter(text::equalsIgnoreCase).toList() : named;
    return meant.size() == 1 && !names.containsKey(text) ? meant.get(0) : text;
  }

  /** What a form may offer: each code that may be issued, by its name unless that is ambiguous. */
  public List<String> choices(CodeSystem system) {
    Map<String, String> names = issuable(system);
    return names.entrySet().stream()
        .map(
            entry ->
                code(names, entry.getValue()).equals(entry.getKey())
                    ? entry.getValue()
                    : entry.getKey())
        .sorted(String.CASE_INSENSITIVE_ORDER)
        .toList();
  }

  private Map<String, String> issuable(CodeSystem system) {
    Optional<ValueSet> loaded = sets.apply(system);
    if (loaded.isEmpty()) {
      return system.fixedNames();
    }
    return loaded.get().values().entrySet().stream()
        .filter(entry -> entry.getValue().active())
        .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().name()));
  }

  /** A code's name, or else the code. */
  public String name(CodeSystem system, String code) {
    return sets.apply(system)
        .map(set -> set.values().get(code))
        .map(ValueSet.Value::name)
        .orElseGet(() -> system.fixedNames().getOrDefault(code, code));
  }

  private static boolean isKnownWithoutSet(CodeSystem system, String code) {
    return system == CodeSystem.COUNTRY
        ? Locale.getISOCountries(Locale.IsoCountryCode.PART1_ALPHA2).contains(code)
        : system.fixedNames().containsKey(code);
  }
}
