package org.cardseal.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import org.cardseal.aws.Events;
import org.cardseal.aws.PackagedFunction;
import org.cardseal.aws.Template;
import org.cardseal.fixture.EmulatedStack;
import org.cardseal.fixture.Emulator;
import org.cardseal.fixture.Jar;

/** The issuing function, from starting a JVM to its first card, against the emulator. */
public final class ColdStartBenchmark {
  private static final int RUNS = 7;

  private ColdStartBenchmark() {}

  public static void main(String[] arguments) throws Exception {
    EmulatedStack stack = Emulator.newStack();
    stack.founded(Clock.systemUTC());
    Template template = new Template(stack.environment());
    Path taskRoot =
        PackagedFunction.unpack(
            Files.createTempDirectory(Emulator.checkout().resolve("target"), "cold"));
    double[] first = new double[RUNS];
    double[] second = new double[RUNS];
    for (int run = 0; run < RUNS; run++) {
      JsonNode cold = event("COLD" + run);
      JsonNode warm = event("WARM" + run);
      long start = System.nanoTime();
      try (PackagedFunction issuing = new PackagedFunction(taskRoot, template, "Issuing", stack)) {
        Events.reply(issuing.invoke(cold)).orThrow();
        first[run] = (System.nanoTime() - start) / 1e9;
        second[run] = Figures.seconds(() -> Events.reply(issuing.invoke(warm)).orThrow());
      }
    }
    Figures.atMost(
        "Issuing function, cold JVM to first card",
        Figures.median(first),
        "s",
        1.5,
        String.format(Locale.ROOT, "its second card, %.2f s", Figures.median(second)));
    Figures.atMost(
        "Issuing function's package",
        Files.size(PackagedFunction.jar()) / 1e6,
        "MB",
        25,
        String.format(Locale.ROOT, "the command's jar, %.1f MB", Files.size(Jar.path()) / 1e6));
  }

  private static JsonNode event(String serial) {
    Map<String, String> card =
        Map.of(
            "type",
            "disability",
            "serial",
            serial,
            "givenName",
            "Minta",
            "familyName",
            "Példa",
            "expires",
            LocalDate.now(ZoneOffset.UTC).plusYears(2).toString());
    return Events.http("POST", "/v1/cards", card);
  }
}
