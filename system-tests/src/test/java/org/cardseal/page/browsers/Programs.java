package org.cardseal.page.browsers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs a browser's programs in a home folder of their own, and ends them with their children. */
final class Programs implements AutoCloseable {
  /** The time that a program has to tidy up before it is killed. Xvfb removes its socket. */
  private static final int GRACE_SECONDS = 20;

  /** A running program, and the file that takes its output. */
  record Program(Process process, Path log) {
    /** Waits until {@code probe}, which is given the output so far, finds the program ready. */
    <T> T await(Function<String, Optional<T>> probe) {
      return Wait.until(
          () -> {
            if (!process.isAlive()) {
              throw new IllegalStateException(failure());
            }
            return probe.apply(output());
          },
          this::failure);
    }

    /** Waits for output that matches {@code pattern}, and gives its first group. */
    String awaitOutput(Pattern pattern) {
      return await(text -> pattern.matcher(text).results().findFirst()).group(1);
    }

    private String failure() {
      return log.getFileName() + ": the program did not start. It wrote:\n" + output();
    }

    private String output() {
      try {
        return new String(Files.readAllBytes(log), UTF_8);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private final Path home;
  private final Deque<Process> newestFirst = new ConcurrentLinkedDeque<>();
  private final Thread onInterruptedRun = new Thread(this::endAll);

  Programs(Path home) {
    this.home = home;
    Runtime.getRuntime().addShutdownHook(onInterruptedRun);
  }

  /** The first of {@code names} that is on the PATH. */
  static Path find(String advice, String... names) {
    List<String> folders = List.of(System.getenv("PATH").split(File.pathSeparator, -1));
    return Stream.of(names)
        .flatMap(name -> folders.stream().map(folder -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseThrow(() -> new IllegalStateException(names[0] + " is not on the PATH. " + advice));
  }

  Path home() {
    return home;
  }

  /** Starts a program that knows nothing of the user's desktop, language or proxy. */
  Program start(Path executable, Map<String, String> variables, String... arguments)
      throws IOException {
    List<String> command = new ArrayList<>(List.of(executable.toString()));
    command.addAll(List.of(arguments));
    Path log = home.resolve(executable.getFileName() + ".log");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    Map<String, String> environment = builder.environment();
    environment.keySet().retainAll(List.of("PATH"));
    environment.put("HOME", home.toString());
    environment.put("TMPDIR", home.toString());
    environment.put("LANG", "C.UTF-8");
    environment.put("TZ", "UTC");
    // Without these, GTK starts a message bus and its services, which outlive the browser.
    environment.put("DBUS_SESSION_BUS_ADDRESS", "disabled:");
    environment.put("GSETTINGS_BACKEND", "memory");
    environment.put("NO_AT_BRIDGE", "1");
    // Nor may a browser reach the machine's own bus or sound server.
    environment.put("DBUS_SYSTEM_BUS_ADDRESS", "disabled:");
    environment.put("PULSE_SERVER", "unix:" + home.resolve("no-sound"));
    environment.putAll(variables);
    Process process = builder.start();
    newestFirst.push(process);
    return new Program(process, log);
  }

  @Override
  public void close() {
    endAll();
    Runtime.getRuntime().removeShutdownHook(onInterruptedRun);
  }

  private void endAll() {
    for (Process process : newestFirst) {
      // Listed first, as they can no longer be found once their parent has gone.
      List<ProcessHandle> children = process.descendants().toList();
      process.destroy();
      children.forEach(ProcessHandle::destroyForcibly);
      process.onExit().completeOnTimeout(process, GRACE_SECONDS, TimeUnit.SECONDS).join();
      process.destroyForcibly().onExit().join();
    }
  }
}
