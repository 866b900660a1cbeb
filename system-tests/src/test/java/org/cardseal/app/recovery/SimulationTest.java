package org.cardseal.app.recovery;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.LongStream;
import org.cardseal.bytes.Bytes;
import org.cardseal.fixture.Folders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Simulated histories on the embedded adapters. infra/simulate.sh runs many more. */
class SimulationTest {
  static final int STEPS = 20;

  /** The seeds to run: {@code usual} of them from 0, unless the system properties say otherwise. */
  static long[] seeds(int usual) {
    long first = Long.getLong("simulation.first", 0);
    return LongStream.range(first, first + Integer.getInteger("simulation.histories", usual))
        .toArray();
  }

  @Test
  void revokedCardNeverComesBack(@TempDir Path scratch) throws IOException {
    Path template = scratch.resolve("template");
    FolderWorld.found(template, new SimulatedClock());
    try (Abroad abroad = new Abroad(scratch.resolve("abroad"))) {
      Map<String, Bytes> cards;
      try (World world = new FolderWorld(template, new SimulatedClock())) {
        cards = Simulation.prepare(world, new SimulatedClock(), abroad);
      }
      for (long seed : seeds(40)) {
        SimulatedClock clock = new SimulatedClock();
        Folders.copy(template, scratch.resolve("history"));
        try (World world = new FolderWorld(scratch.resolve("history"), clock)) {
          new Simulation(world, clock, abroad, cards, seed).run(STEPS);
        }
      }
    }
  }
}
