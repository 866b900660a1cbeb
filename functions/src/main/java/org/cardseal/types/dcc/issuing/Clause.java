package org.cardseal.types.dcc.issuing;

import java.util.function.Supplier;
import org.cardseal.platform.input.Faults;
import org.cardseal.platform.input.Refusal;

/** Makes every refusal name its clause, even one from the checks that all types share. */
final class Clause {
  private Clause() {}

  /** Runs {@code reading}, and adds {@code clause} to a complaint that cites none. */
  static <T> T under(String clause, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (Refusal refusal) {
      Faults cited = new Faults();
      for (Refusal fault : refusal.all()) {
        boolean citesOne = fault.detail().matches(".*\\(Annex [^\"]*");
        cited.add(fault.field().isEmpty() || citesOne ? fault : fault.citing(clause));
      }
      throw cited.refusal();
    }
  }
}
