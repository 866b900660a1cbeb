package org.cardseal.command.base;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class PasswordsTest {
  /** Runs in a JVM of its own, whose output is a pipe. */
  static final class Probe {
    private Probe() {}

    public static void main(String[] arguments) {
      System.out.print(Passwords.canBeTyped());
    }
  }

  @Test
  void redirectedOutputIsNoTerminalEvenWhereJavaGivesItAConsole() throws Exception {
    Process probe =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                // The default of Java 22 to 24.
                "-Djdk.console=jdk.internal.le",
                "-cp",
                System.getProperty("java.class.path"),
                Probe.class.getName())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();

    assertThat(new String(probe.getInputStream().readAllBytes(), UTF_8)).isEqualTo("false");
    assertThat(probe.waitFor()).isZero();
  }
}
