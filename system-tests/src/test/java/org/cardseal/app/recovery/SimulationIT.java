package org.cardseal.app.recovery;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Simulated histories on the AWS adapters. */
class SimulationIT {
  @Test
  void revokedCardNeverComesBack(@TempDir Path scratch) throws IOException {
    try (Abroad abroad = new Abroad(scratch)) {
      for (long seed : SimulationTest.seeds(2)) {
        SimulatedClock clock = new SimulatedClock();
        try (World world = new StackWorld(clock)) {
          new Simulation(world, clock, abroad, Simulation.prepare(world, clock, abroad), seed)
              .run(SimulationTest.STEPS);
        }
      }
    }
  }
}
