package org.cardseal.command.base;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;
import java.util.regex.Pattern;
import org.cardseal.platform.ports.Settings;

/** What a command has of its process, so that a test can run one within its own. */
public record Terminal(
    PrintWriter out, PrintWriter err, Map<String, String> environment, Clock clock) {
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069]");

  public Settings settings() {
    return new Settings(environment);
  }

  /** Prints one line, in which text from a card or a file name cannot steer the terminal. */
  public void say(String line) {
    out.println(printable(line));
  }

  /** As {@link #say}, on standard error. */
  public void warn(String line) {
    err.println(printable(line));
    err.flush();
  }

  /** One of the user's folders, by the XDG variable for it or else its usual place. */
  public Path userFolder(String variable, String usual) {
    String home = environment.getOrDefault("HOME", System.getProperty("user.home"));
    String set = environment.getOrDefault(variable, "");
    return (set.isEmpty() ? Path.of(home, usual) : Path.of(set)).resolve("cardseal");
  }

  private static String printable(String line) {
    return UNPRINTABLE.matcher(line).replaceAll("\uFFFD");
  }
}
