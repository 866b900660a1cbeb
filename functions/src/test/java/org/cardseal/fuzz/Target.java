package org.cardseal.fuzz;

import java.util.List;
import java.util.function.Consumer;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;

/**
 * A parser to fuzz.
 *
 * @param seeds sound inputs to start from
 * @param parser must return, or throw {@link MalformedException}
 */
record Target(List<Bytes> seeds, Consumer<Bytes> parser) {
  /** Whether the input was read, rather than refused by name. Any other outcome is a finding. */
  boolean accepts(Bytes input) {
    try {
      parser.accept(input);
      return true;
    } catch (MalformedException refused) {
      return false;
    }
  }
}
