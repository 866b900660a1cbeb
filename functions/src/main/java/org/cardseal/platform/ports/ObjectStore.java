package org.cardseal.platform.ports;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cardseal.bytes.Bytes;

/** Whole objects by name, such as {@code trust/list.cose}. A write is durable when it returns. */
public interface ObjectStore {
  /** An object, with the token that {@link #replace} asks for. */
  record Stored(Bytes content, String version) {}

  Optional<Stored> get(String name);

  /** Writes only if the name is free, and says whether it did. */
  boolean create(String name, Bytes content);

  /** Writes only if the object is still at {@code version}, and says whether it did. */
  boolean replace(String name, Bytes content, String version);

  void put(String name, Bytes content);

  /** Removes the object, if it is there. */
  void delete(String name);

  /** Every name under {@code folder}, which ends in a slash or is empty for all, in order. */
  List<String> list(String folder);

  default Optional<Bytes> read(String name) {
    return get(name).map(Stored::content);
  }

  /** Writes only if the object is missing or has other content. */
  default void putUnlessEqual(String name, Bytes content) {
    if (read(name).filter(content::equals).isEmpty()) {
      put(name, content);
    }
  }

  /** Whether {@code name} is plain segments between slashes, which no store can misread. */
  static boolean isName(String name) {
    return name.length() <= 200
        && Arrays.stream(name.split("/", -1))
            .allMatch(part -> part.matches("[A-Za-z0-9_][A-Za-z0-9_.-]*"));
  }
}
