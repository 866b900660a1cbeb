package org.cardseal.types.dcc.valuesets;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.cardseal.bytes.Bytes;
import org.cardseal.dcc.CodeSystem;
import org.cardseal.dcc.Vocabulary;

/**
 * The stored index of the value sets. It changes in one transaction with each set, so it also tells
 * a reader whether the set that it has in memory is current.
 *
 * @param digests the SHA-256 of each set's document, by the set's identifier
 * @param withdrawn the test devices that have lately left their set, or are inactive in it
 */
record ValueSetIndex(Map<String, Bytes> digests, Map<String, Withdrawal> withdrawn) {
  static final ValueSetIndex EMPTY = new ValueSetIndex(Map.of(), Map.of());

  /** Well past the 72 hours for which a withdrawn device still counts. */
  private static final Duration REMEMBERED = Duration.ofDays(30);

  record Withdrawal(String name, Instant at) {}

  ValueSetIndex with(ValueSet set, Bytes digest, Optional<ValueSet> before, Instant now) {
    Map<String, Bytes> more = new TreeMap<>(digests);
    more.put(set.id(), digest);
    boolean devices = set.id().equals(CodeSystem.DEVICE.id());
    return new ValueSetIndex(more, devices ? withdrawals(set, before, now) : withdrawn);
  }

  /** The trust list's attachment, for these sets. */
  Bytes vocabulary(Function<CodeSystem, Optional<ValueSet>> sets) {
    Map<CodeSystem, Map<String, String>> names = new EnumMap<>(CodeSystem.class);
    for (CodeSystem system : CodeSystem.values()) {
      sets.apply(system).ifPresent(set -> names.put(system, names(system, set)));
    }
    Map<String, Long> times = new TreeMap<>();
    withdrawn.forEach((code, withdrawal) -> times.put(code, withdrawal.at().getEpochSecond()));
    return Vocabulary.encode(names, times);
  }

  private Map<String, String> names(CodeSystem system, ValueSet set) {
    Map<String, String> names = new TreeMap<>();
    if (system == CodeSystem.DEVICE) {
      withdrawn.forEach((code, withdrawal) -> names.put(code, withdrawal.name()));
    }
    set.values().forEach((code, value) -> names.put(code, value.name()));
    return names;
  }

  private Map<String, Withdrawal> withdrawals(
      ValueSet set, Optional<ValueSet> before, Instant now) {
    // The 72 hours run from the set's date, so that loading it late does not prolong them. If the
    // date is unchanged, they run from now.
    Instant endOfDate = set.date().plusDays(1).atStartOfDay().toInstant(ZoneOffset.UTC);
    boolean redated = before.filter(old -> old.date().equals(set.date())).isEmpty();
    Instant at = redated && endOfDate.isBefore(now) ? endOfDate : now;

    Map<String, Withdrawal> next = new TreeMap<>(withdrawn);
    next.entrySet()
        .removeIf(
            old ->
                !set.values().containsKey(old.getKey())
                    && old.getValue().at().plus(REMEMBERED).isBefore(now));
    Map<String, ValueSet.Value> known =
        new TreeMap<>(before.map(ValueSet::values).orElse(Map.of()));
    known.keySet().removeAll(withdrawn.keySet());
    known.putAll(set.values());
    known.forEach(
        (code, value) -> {
          if (set.values().containsKey(code) && value.active()) {
            next.remove(code);
          } else {
            next.putIfAbsent(code, new Withdrawal(value.name(), at));
          }
        });
    return next;
  }
}
