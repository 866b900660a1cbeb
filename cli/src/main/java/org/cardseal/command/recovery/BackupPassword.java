package org.cardseal.command.recovery;

import java.io.IOException;
import java.util.Optional;
import org.cardseal.app.backup.BackupRoutes;
import org.cardseal.command.base.Passwords;
import org.cardseal.command.base.Terminal;

/**
 * The password over a backup's private keys: its own setting, or else the key file's, or else
 * typed.
 */
final class BackupPassword {
  private static final String SETTING = "BACKUP_PASSWORD";

  private BackupPassword() {}

  /** Empty if none is set, and there is no one to ask. */
  static Optional<String> choose(Terminal terminal) throws IOException {
    Optional<String> password = set(terminal);
    if (password.isEmpty() && Passwords.canBeTyped()) {
      terminal.warn(
          "Choose a password for the private keys in the backup. It cannot be recovered.");
      password = Optional.of(new String(Passwords.choose(terminal, SETTING)));
    }
    if (password.filter(text -> text.length() < BackupRoutes.SHORTEST_PASSWORD).isPresent()) {
      throw new IOException(
          "set CARDSEAL_"
              + SETTING
              + " to a password of at least "
              + BackupRoutes.SHORTEST_PASSWORD
              + " characters");
    }
    return password;
  }

  static String ask(Terminal terminal) throws IOException {
    Optional<String> password = set(terminal);
    if (password.isEmpty() && !Passwords.canBeTyped()) {
      throw new IOException(
          "the backup's private keys are under a password: run this in a terminal, or set CARDSEAL_"
              + SETTING);
    }
    return password.isPresent() ? password.get() : new String(Passwords.ask(terminal, SETTING));
  }

  static boolean isSet(Terminal terminal) {
    return terminal.settings().text(SETTING).isPresent();
  }

  private static Optional<String> set(Terminal terminal) {
    return terminal
        .settings()
        .text(SETTING)
        .or(() -> terminal.settings().text("KEYSTORE_PASSWORD"));
  }
}
