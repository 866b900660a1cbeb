package org.cardseal.bench;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** What the benchmarks share: the form of a result, and a folder to work in. */
final class Figures {
  /** Work in a folder that is removed afterwards. */
  interface InFolder {
    void run(Path scratch) throws Exception;
  }

  private Figures() {}

  static void atMost(String what, double figure, String unit, double target, String baseline) {
    print(what, figure, unit, "at most", target, figure <= target, baseline);
  }

  static void atLeast(String what, double figure, String unit, double target, String baseline) {
    print(what, figure, unit, "at least", target, figure >= target, baseline);
  }

  static double median(double[] samples) {
    return Arrays.stream(samples).sorted().toArray()[samples.length / 2];
  }

  static double seconds(Callable<?> work) throws Exception {
    long start = System.nanoTime();
    work.call();
    return (System.nanoTime() - start) / 1e9;
  }

  static void inScratchFolder(InFolder work) throws Exception {
    Path scratch = Files.createTempDirectory("cardseal-bench");
    try {
      work.run(scratch);
    } finally {
      try (Stream<Path> files = Files.walk(scratch)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  private static void print(
      String what,
      double figure,
      String unit,
      String bound,
      double target,
      boolean met,
      String baseline) {
    System.out.printf(
        Locale.ROOT,
        "%-48s %9.2f %-6s %-6s (%s %s)  baseline: %s%n",
        what,
        figure,
        unit,
        met ? "met" : "MISSED",
        bound,
        BigDecimal.valueOf(target).stripTrailingZeros().toPlainString(),
        baseline);
  }
}
