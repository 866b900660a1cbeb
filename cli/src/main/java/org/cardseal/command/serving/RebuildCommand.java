package org.cardseal.command.serving;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cardseal.app.setup.FirstRun;
import org.cardseal.command.base.LocalServer;
import org.cardseal.command.base.Subcommand;
import org.cardseal.command.base.Terminal;
import org.cardseal.server.storage.DataFolder;
import org.cardseal.trust.TrustList;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description =
        "Recovery: publish every revocation anew from the batches. Stop the server first.")
public final class RebuildCommand extends Subcommand {
  @Option(names = "--data", paramLabel = "DIR", description = "The data folder.")
  @Nullable Path data;

  @Override
  protected int run(Terminal terminal) throws IOException {
    Path root = LocalServer.dataFolder(terminal, data);
    if (!Files.exists(root.resolve(FirstRun.ANCHOR_FILE))) {
      throw new IOException(root + " is not a Cardseal data folder");
    }
    try (DataFolder folder = DataFolder.open(root, terminal.clock(), terminal.settings())) {
      TrustList list = folder.services().publisher().rebuild();
      terminal.say(
          "Published list " + list.sequence() + ". Segments: " + list.segments().size() + ".");
    }
    return OK;
  }
}
