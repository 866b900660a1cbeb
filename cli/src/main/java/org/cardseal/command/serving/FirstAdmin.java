package org.cardseal.command.serving;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.cardseal.bytes.Bytes;
import org.cardseal.command.base.Passwords;
import org.cardseal.command.base.Terminal;
import org.cardseal.lambda.Services;
import org.cardseal.lambda.StaffServices;
import org.cardseal.platform.ports.UnavailableException;
import org.cardseal.server.storage.DurableFiles;

/** Gives the operator the link by which the first admin makes a passkey. */
public final class FirstAdmin {
  private static final String LINK_FILE = "first-admin.link";

  private FirstAdmin() {}

  /** Does nothing but remove the spent link, once an admin has a passkey for the site's address. */
  public static void invite(Terminal terminal, Services services, Path folder) {
    Path file = folder.resolve(LINK_FILE);
    try {
      String earlier = Files.exists(file) ? Files.readString(file).strip() : "";
      Optional<String> link = new StaffServices(services).staff().firstAdminsLink(earlier);
      if (link.isEmpty()) {
        Files.deleteIfExists(file);
        return;
      }
      DurableFiles.write(file, Bytes.utf8(link.get() + "\n"));
      // A service's output is a log, which others may read.
      terminal.say(
          Passwords.canBeTyped()
              ? "To become the first admin, open this link. It works once: " + link.get()
              : "To become the first admin, open the link in " + file);
    } catch (IOException | UnavailableException e) {
      // Verifiers need the server more than the first admin needs the link.
      terminal.warn("The first admin's link could not be written to " + file + ". Use the token.");
    }
  }
}
