package org.cardseal.command.base;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.cardseal.bytes.Bytes;
import org.cardseal.server.storage.DataFolder;
import org.cardseal.server.storage.DurableFiles;
import org.jspecify.annotations.Nullable;

/**
 * How the commands find the server that the user started: {@code serve} leaves its URL in its data
 * folder, and that folder's path in the user's state folder. The journal is in that state folder
 * too.
 */
public final class LocalServer {
  public static final String DEFAULT_DATA = "cardseal-data";
  public static final int DEFAULT_PORT = 8080;

  private static final String JOURNAL_SETTING = "JOURNAL";
  private static final String JOURNALS_FILE = "journals.path";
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

  /** Opens a data folder with its journal, and makes it if need be. */
  public static DataFolder open(Terminal terminal, Path data) throws IOException {
    Path chosenBefore = data.resolve(JOURNALS_FILE);
    boolean chosenNow = terminal.settings().text(JOURNAL_SETTING).isPresent();
    Path journals =
        chosenNow ? journals(terminal) : remembered(chosenBefore).orElse(journals(terminal));
    if (!canBeMade(journals)) {
      if (chosenNow) {
        throw new IOException(
            "CARDSEAL_JOURNAL names "
                + journals
                + ", which is not a folder that can be written to");
      }
      // An account with no home folder can still serve, and the status then warns of this.
      journals = data.resolve("journals");
    }
    DataFolder folder = DataFolder.open(data, journals, terminal.clock(), terminal.settings());
    try {
      if (chosenNow && !remembered(chosenBefore).equals(Optional.of(journals))) {
        DurableFiles.write(chosenBefore, Bytes.utf8(journals + "\n"));
      }
      return folder;
    } catch (IOException e) {
      folder.close();
      throw e;
    }
  }

  /**
   * The last choice, so that a command which is run without the setting starts no second journal.
   */
  private static Optional<Path> remembered(Path file) throws IOException {
    return Files.exists(file)
        ? Optional.of(Path.of(Files.readString(file).strip())).filter(Files::isDirectory)
        : Optional.empty();
  }

  private static boolean canBeMade(Path journals) {
    try {
      DurableFiles.createFolders(journals);
      return Files.isWritable(journals);
    } catch (IOException e) {
      return false;
    }
  }

  /** Opens the folder of an authority whose server is stopped, and brings it up to its journal. */
  public static DataFolder resume(Terminal terminal, Path data) throws IOException {
    if (!DataFolder.isIn(data)) {
      throw new IOException(data + " is not a Cardseal data folder");
    }
    DataFolder folder = open(terminal, data);
    try {
      folder.resume();
      return folder;
    } catch (IOException | RuntimeException e) {
      folder.close();
      throw e;
    }
  }

  /** The folder that holds authorities' journals. */
  public static Path journals(Terminal terminal) {
    return terminal
        .settings()
        .text(JOURNAL_SETTING)
        .map(path -> Path.of(path).toAbsolutePath())
        .orElseGet(() -> state(terminal).resolve("journals"));
  }

  private static Path pointer(Terminal terminal) {
    return state(terminal).resolve("last-data-folder");
  }

  private static Path state(Terminal terminal) {
    return terminal.userFolder("XDG_STATE_HOME", ".local/state");
  }
}
