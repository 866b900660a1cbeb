package org.cardseal.command.base;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.cardseal.scan.UserFiles;

/**
 * Settings that systemd hands to a service as files, which keeps PINs and passwords out of its
 * environment. Each file is named as its variable is, and a variable that is set comes first.
 */
final class Credentials {
  private static final int MAX_BYTES = 64 << 10;

  private Credentials() {}

  static Terminal addedTo(Terminal terminal) throws IOException {
    String folder = terminal.environment().getOrDefault("CREDENTIALS_DIRECTORY", "");
    if (folder.isEmpty() || !Files.isDirectory(Path.of(folder))) {
      return terminal;
    }
    Map<String, String> environment = new HashMap<>(terminal.environment());
    try (DirectoryStream<Path> files = Files.newDirectoryStream(Path.of(folder), "CARDSEAL_*")) {
      for (Path file : files) {
        String name = String.valueOf(file.getFileName());
        if (environment.getOrDefault(name, "").isEmpty()) {
          environment.put(
              name, new String(UserFiles.utf8(UserFiles.read(file, MAX_BYTES)).toArray(), UTF_8));
        }
      }
    }
    return new Terminal(terminal.out(), terminal.err(), environment, terminal.clock());
  }
}
