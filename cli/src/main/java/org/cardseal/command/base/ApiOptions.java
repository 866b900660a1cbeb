package org.cardseal.command.base;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.cardseal.client.ApiClient;
import org.cardseal.client.Waiting;
import org.cardseal.server.storage.DataFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which server a command talks to: {@code CARDSEAL_URL}, or else the local one. */
public final class ApiOptions {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      description =
          "The local server's data folder. Not used if CARDSEAL_URL and CARDSEAL_TOKEN are set.")
  @Nullable Path data;

  /** The data folder of the server that is meant, unless that is not a local one. */
  public Optional<Path> localFolder(Terminal terminal) throws IOException {
    return terminal.settings().text("URL").isPresent()
        ? Optional.empty()
        : Optional.of(LocalServer.dataFolder(terminal, data));
  }

  public ApiClient connect(Terminal terminal) throws IOException {
    Waiting waiting = Waiting.telling(terminal::warn);
    Optional<String> url = terminal.settings().text("URL");
    Optional<String> token = terminal.settings().text("TOKEN");
    if (url.isPresent()) {
      // The local admin's token must never be sent to another server.
      return new ApiClient(
          url.get(),
          token.orElseThrow(
              () -> new IOException("CARDSEAL_URL is set, but CARDSEAL_TOKEN is not")),
          waiting);
    }
    Path folder = LocalServer.dataFolder(terminal, data);
    String localUrl = LocalServer.url(folder);
    return new ApiClient(
        localUrl,
        token.isPresent() ? token.get() : Files.readString(folder.resolve(DataFolder.ADMIN_TOKEN)),
        waiting);
  }
}
