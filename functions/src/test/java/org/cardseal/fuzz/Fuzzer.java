package org.cardseal.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.cardseal.bytes.Bytes;

/** Jazzer's way into {@link Targets}, for {@code infra/fuzz.sh}. */
public final class Fuzzer {
  private static final class Chosen {
    static final Target TARGET = Targets.all().get(System.getenv("CARDSEAL_FUZZ_TARGET")).get();
  }

  private Fuzzer() {}

  /** Writes each target's seeds into a folder of its name, under the one given. */
  public static void main(String[] arguments) throws IOException {
    for (Map.Entry<String, Supplier<Target>> target : Targets.all().entrySet()) {
      Path folder = Files.createDirectories(Path.of(arguments[0], target.getKey()));
      List<Bytes> seeds = target.getValue().get().seeds();
      for (int i = 0; i < seeds.size(); i++) {
        Files.write(folder.resolve("seed-" + i), seeds.get(i).toArray());
      }
    }
  }

  public static void fuzzerInitialize() {
    Chosen.TARGET.seeds().forEach(Chosen.TARGET::accepts);
  }

  public static void fuzzerTestOneInput(byte[] input) {
    Chosen.TARGET.accepts(Bytes.of(input));
  }
}
