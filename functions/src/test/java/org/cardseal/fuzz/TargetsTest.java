package org.cardseal.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.Set;
import org.cardseal.bytes.Bytes;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A moment of blind fuzzing, which also shows that each target's seeds reach its parser. */
class TargetsTest {
  static Set<String> names() {
    return Targets.all().keySet();
  }

  @ParameterizedTest
  @MethodSource("names")
  void seedsAreReadAndTheirMutantsAreReadOrRefusedByName(String name) {
    Target target = Targets.all().get(name).get();
    Random random = new Random(name.hashCode());
    int refused = 0;
    for (Bytes seed : target.seeds()) {
      assertThat(target.accepts(seed)).isTrue();
      for (int i = 0; i < 200; i++) {
        byte[] mutant = seed.toArray();
        mutant[random.nextInt(mutant.length)] = (byte) random.nextInt(256);
        refused += target.accepts(Bytes.of(mutant)) ? 0 : 1;
      }
    }
    assertThat(refused).isPositive();
  }
}
