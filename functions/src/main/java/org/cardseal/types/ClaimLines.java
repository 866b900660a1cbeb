package org.cardseal.types;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts the claims of a verified credential into lines of text, for a person to read. */
@FunctionalInterface
public interface ClaimLines {
  /** Gives each claim under its own name, and a nested one under its path. */
  ClaimLines PLAIN =
      claims ->
          claims.entrySet().stream()
              .flatMap(claim -> plain(claim.getKey(), claim.getValue()))
              .toList();

  List<String> of(Map<String, Object> claims);

  /** The lines of {@link #PLAIN} for one claim. */
  static Stream<String> plain(String name, @Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .flatMap(inner -> plain(name + "." + inner.getKey(), inner.getValue()));
    } else if (value instanceof List<?> list) {
      return IntStream.range(0, list.size())
          .boxed()
          .flatMap(i -> plain(list.size() == 1 ? name : name + "[" + i + "]", list.get(i)));
    }
    return Stream.of(name + ": " + value);
  }
}
