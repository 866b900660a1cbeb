package org.cardseal.command.base;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cardseal.bytes.Bytes;
import org.cardseal.server.storage.DurableFiles;
import org.jspecify.annotations.Nullable;

/**
 * How the commands find the server that the user started: {@code serve} leaves its URL in its data
 * folder, and that folder's path in the user's state folder.
 */
public final class LocalServer {
  public static final String DEFAULT_DATA = "cardseal-data";
  public static final int DEFAULT_PORT = 8080;

  private static final String URL_FILE = "server.url";

  private LocalServer() {}

  public static void announce(Terminal terminal, Path data, URI url) throws IOException {
    DurableFiles.write(data.resolve(URL_FILE), Bytes.utf8(url + "\n"));
    try {
      DurableFiles.write(pointer(terminal), Bytes.utf8(data.toAbsolutePath() + "\n"));
    } catch (IOException noHomeFolder) {
      terminal.warn("Other commands will need --data " + data + " to find this server.");
    }
  }

  /** The data folder given; else {@code ./cardseal-data}; else that of the server last started. */
  public static Path dataFolder(Terminal terminal, @Nullable Path given) throws IOException {
    Path usual = given != null ? given : Path.of(DEFAULT_DATA);
    return given == null && !Files.exists(usual) && Files.exists(pointer(terminal))
        ? Path.of(Files.readString(pointer(terminal)).strip())
        : usual;
  }

  public static String url(Path data) throws IOException {
    if (!Files.exists(data.resolve(URL_FILE))) {
      throw new IOException(
          "no local server was found: start \"cardseal serve\", or set CARDSEAL_URL and CARDSEAL_TOKEN");
    }
    return Files.readString(data.resolve(URL_FILE)).strip();
  }

  private static Path pointer(Terminal terminal) {
    return terminal.userFolder("XDG_STATE_HOME", ".local/state").resolve("last-data-folder");
  }
}
