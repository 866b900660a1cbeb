package org.cardseal.command.serving;

import java.nio.file.Path;
import org.cardseal.command.base.LocalServer;
import org.cardseal.command.base.Subcommand;
import picocli.CommandLine.Option;

/** A subcommand that runs the embedded server. */
abstract class ServerCommand extends Subcommand {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "The data folder (default: ${DEFAULT-VALUE}).")
  Path data = Path.of(LocalServer.DEFAULT_DATA);

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port, or 0 for any (default: ${DEFAULT-VALUE}).")
  int port = LocalServer.DEFAULT_PORT;
}
