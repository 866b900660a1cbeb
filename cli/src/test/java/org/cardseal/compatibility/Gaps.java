package org.cardseal.compatibility;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Finds what a record could hold, at any depth, and none of some examples of it does. */
final class Gaps {
  private Gaps() {}

  static Stream<String> in(String place, List<?> examples) {
    List<?> values = examples.stream().filter(Objects::nonNull).toList();
    Object first = values.isEmpty() ? null : values.get(0);
    if (first == null) {
      return Stream.of(place);
    } else if (first instanceof Collection<?>) {
      return in(place, values.stream().flatMap(all -> ((Collection<?>) all).stream()).toList());
    } else if (first instanceof Map<?, ?>) {
      return in(place, values.stream().map(map -> ((Map<?, ?>) map).values()).toList());
    } else if (first instanceof Enum<?> constant) {
      return Arrays.stream(constant.getDeclaringClass().getEnumConstants())
          .filter(other -> !values.contains(other))
          .map(other -> place + " = " + other.name());
    } else if (first instanceof Record) {
      return Arrays.stream(first.getClass().getRecordComponents())
          // A record that holds another of its kind has no end.
          .filter(part -> part.getType() != first.getClass())
          .flatMap(
              part ->
                  in(
                      place + "." + part.getName(),
                      values.stream().map(value -> read(part, value)).toList()));
    }
    return Stream.empty();
  }

  private static Object read(RecordComponent part, Object owner) {
    try {
      Method accessor = part.getAccessor();
      accessor.setAccessible(true);
      return accessor.invoke(owner);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
