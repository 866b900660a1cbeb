package org.cardseal.command.serving;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.cardseal.authority.keys.Authority;
import org.cardseal.authority.trustedlists.ListSettings;
import org.cardseal.command.base.LocalServer;
import org.cardseal.command.base.Terminal;
import org.cardseal.documents.qr.Ink;
import org.cardseal.federation.identifierlist.OwnList;
import org.cardseal.lambda.Catalogue;
import org.cardseal.platform.download.Fetcher;
import org.cardseal.platform.ports.Failures;
import org.cardseal.platform.ports.UnavailableException;
import org.cardseal.publishing.list.ContentReader;
import org.cardseal.server.EmbeddedServer;
import org.cardseal.server.Reach;
import org.cardseal.server.storage.DataFolder;

/** A running embedded server, with its data folder. */
public record Serving(DataFolder folder, EmbeddedServer server) implements AutoCloseable {
  /** As below, for this computer alone. */
  public static Serving start(Terminal terminal, Path data, int port, Authority authority)
      throws IOException {
    return start(terminal, data, Reach.loopback(port, terminal.settings()), authority);
  }

  public static Serving start(Terminal terminal, Path data, Reach reach, Authority authority)
      throws IOException {
    // Refuses a bad setting now, rather than at its first use.
    Ink.ofCards(terminal.settings());
    ContentReader.life(terminal.settings());
    Fetcher.allowsLoopback(terminal.settings());
    ListSettings.of(terminal.settings());
    DataFolder folder = LocalServer.open(terminal, data);
    try {
      folder.setUp(authority);
      List<Catalogue.Chore> chores = new ArrayList<>(Catalogue.chores());
      chores.add(new Catalogue.Chore("Tidying", Duration.ofSeconds(10), services -> tidy(folder)));
      chores.add(
          new Catalogue.Chore(
              "Emptying the log", Duration.ofSeconds(1), services -> folder.checkpoint()));
      // Reading local records costs next to nothing, so this runs far more often than on AWS.
      chores.add(
          new Catalogue.Chore(
              "Identifier list", Duration.ofMillis(500), services -> services.ownList().publish()));
      EmbeddedServer server =
          EmbeddedServer.start(folder.services(), reach, EmbeddedServer.Company.ALONE, chores);
      // So that the list is there by the time that the address is given out. A provider or a token
      // may hang, and is left to the chore.
      OwnList list = folder.services().ownList();
      if (list.signers().all().stream().limit(1).allMatch(key -> key.custody() == null)) {
        list.publish();
      }
      LocalServer.announce(terminal, data, server.url());
      return new Serving(folder, server);
    } catch (IOException | RuntimeException e) {
      folder.close();
      throw e;
    }
  }

  /** Has the database closed when the process is stopped, which leaves nothing in its log. */
  void closeOnExit() {
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  try {
                    folder.close();
                  } catch (IOException | UnavailableException e) {
                    Failures.log("Closing the data folder", e);
                  }
                }));
  }

  /** Serves until the process is stopped. Every write is already durable by then. */
  static void await(Terminal terminal) throws InterruptedException {
    terminal.say("Press Ctrl+C to stop.");
    terminal.out().flush();
    new CountDownLatch(1).await();
  }

  @Override
  public void close() throws IOException {
    try (folder) {
      server.close();
    }
  }

  private static void tidy(DataFolder folder) {
    try {
      folder.tidy();
      folder.services().firstRun().installPage();
      folder.services().ownList().mend();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
