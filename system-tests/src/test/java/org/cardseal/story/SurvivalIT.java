package org.cardseal.story;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.cardseal.fixture.Eventually;
import org.cardseal.fixture.Jar;
import org.cardseal.fixture.ServerProcess;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Nothing that the server has acknowledged is lost, whatever then happens to it. */
class SurvivalIT {
  private static final String QUICK_START = "-XX:TieredStopAtLevel=1";

  @TempDir Path scratch;

  @Test
  void twentyKillsUnderLoadLoseNothing() throws Exception {
    Path data = scratch.resolve("data");
    Random random = new Random(9);
    ServerProcess server = ServerProcess.start(scratch, "serve", data, QUICK_START);
    try (Crowd crowd = new Crowd(server, data)) {
      for (int kill = 0; kill < 20; kill++) {
        crowd.awaitRevocations(1 + random.nextInt(120));
        server.close();
        server = ServerProcess.start(scratch, "serve", data, QUICK_START);
        crowd.turnTo(server);
      }
      System.out.println("Killed 20 times: " + crowd.reconcile(server));
    } finally {
      server.close();
    }
  }

  @Test
  void killDuringTheFirstStartLeavesAFolderThatStarts() throws Exception {
    for (String written : List.of("format", "admin.token", "keys.p12")) {
      Path data = scratch.resolve("after-" + written);
      Process first =
          Jar.command(scratch, List.of(QUICK_START), "serve", "--data", data, "--port", 0).start();
      try {
        Eventually.holds(written + " is written", () -> Files.exists(data.resolve(written)));
      } finally {
        first.destroyForcibly().waitFor();
      }
      try (ServerProcess server = ServerProcess.start(scratch, "serve", data, QUICK_START);
          Crowd crowd = new Crowd(server, data)) {
        crowd.awaitRevocations(1);
        assertThat(crowd.reconcile(server)).endsWith("none lost");
      }
    }
  }

  @Test
  void fullDiskRefusesWorkAndLosesNothing() throws Exception {
    String disk = System.getenv("CARDSEAL_SMALL_DISK");
    assumeTrue(disk != null, "CARDSEAL_SMALL_DISK names no small file system to fill");
    Path data = Files.createTempDirectory(Path.of(disk), "data");
    assertThat(Files.getFileStore(data).getTotalSpace())
        .as("the disk to fill")
        .isLessThan(100_000_000);
    try (ServerProcess server = ServerProcess.start(scratch, "serve", data, QUICK_START);
        Crowd crowd = new Crowd(server, data)) {
      crowd.awaitRevocations(20);
      Path ballast = fill(Path.of(disk, "ballast"));
      Eventually.holds("requests are refused", () -> crowd.failures() >= 64);
      Files.delete(ballast);
      crowd.awaitRevocations(100);
      System.out.println("With a full disk: " + crowd.reconcile(server));
    }
  }

  private static Path fill(Path file) {
    try (OutputStream out = Files.newOutputStream(file)) {
      while (true) {
        out.write(new byte[4096]);
      }
    } catch (IOException full) {
      return file;
    }
  }
}
