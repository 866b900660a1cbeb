package org.cardseal.command.base;

import java.io.Console;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;

/**
 * The password of an offline key or a backup, or a provider's secret: typed without an echo, or
 * else a setting.
 */
public final class Passwords {
  private static final int LEAST = 12;

  private Passwords() {}

  /** Whether there is someone to ask, and the output goes to them and not to a file or a pipe. */
  @SuppressWarnings("SystemConsoleNull") // It can be null on Java 17.
  public static boolean canBeTyped() {
    Console console = System.console();
    try {
      // Java 22 to 24 have a console even without a terminal.
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (NoSuchMethodException beforeJava22) {
      return true;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Console.isTerminal is public.", e);
    }
  }

  /** A new password, asked for twice. */
  public static char[] choose(Terminal terminal, String setting) throws IOException {
    char[] password = ask(terminal, setting, "New password: ");
    if (password.length < LEAST) {
      throw new IOException("the password must have at least " + LEAST + " characters");
    } else if (!Arrays.equals(password, ask(terminal, setting, "The same again: "))) {
      throw new IOException("the two passwords differ");
    }
    return password;
  }

  public static char[] ask(Terminal terminal, String setting) throws IOException {
    return ask(terminal, setting, "Password: ");
  }

  public static char[] ask(Terminal terminal, String setting, String prompt) throws IOException {
    Optional<String> set = terminal.settings().text(setting);
    if (set.isPresent()) {
      return set.get().toCharArray();
    }
    Console console = canBeTyped() ? System.console() : null;
    char[] typed = console == null ? null : console.readPassword("%s", prompt);
    if (typed == null) {
      throw new IOException("run this in a terminal, or set CARDSEAL_" + setting);
    }
    return typed;
  }
}
