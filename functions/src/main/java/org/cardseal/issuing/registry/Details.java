package org.cardseal.issuing.registry;

import java.util.Map;
import org.cardseal.bytes.Bytes;

/**
 * What is printed on a credential but not sealed. It is kept and erased with the code.
 *
 * @param values by the names of the request's fields. A photograph's is the hash of the file that
 *     was sent, by which a repeat is recognised.
 * @param photo the JPEG to print; empty if there is none
 */
public record Details(Map<String, String> values, Bytes photo) {
  public static final Details NONE = new Details(Map.of(), Bytes.EMPTY);

  public Details {
    values = Map.copyOf(values);
  }

  /** Leaves out the values, so that they cannot reach a log. */
  @Override
  public String toString() {
    return "Details" + values.keySet();
  }
}
