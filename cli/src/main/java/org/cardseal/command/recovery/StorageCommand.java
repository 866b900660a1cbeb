package org.cardseal.command.recovery;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.cardseal.aws.AwsBackend;
import org.cardseal.command.base.LocalServer;
import org.cardseal.command.base.Subcommand;
import org.cardseal.command.base.Terminal;
import org.cardseal.lambda.Catalogue;
import org.cardseal.lambda.Services;
import org.cardseal.server.storage.DataFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A subcommand that works on an authority's storage itself, and not through its API. */
abstract class StorageCommand extends Subcommand {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "The data folder. Stop its server first.")
  @Nullable Path data;

  @Option(
      names = "--aws",
      description = "Work on the AWS stack that the environment names instead.")
  boolean aws;

  /** Does the work on records that are up to their journal, and returns the exit code. */
  abstract int run(Terminal terminal, Services services) throws IOException;

  @Override
  protected final int run(Terminal terminal) throws IOException {
    if (aws) {
      Services stack = new Services(AwsBackend.of(terminal.environment(), terminal.clock()));
      Catalogue.atStart(stack);
      return run(terminal, stack);
    }
    try (DataFolder folder = LocalServer.resume(terminal, LocalServer.dataFolder(terminal, data))) {
      return run(terminal, folder.services());
    }
  }

  /** Prints what the status would. */
  static void showWarnings(Terminal terminal, Services services) {
    services
        .statusReport(Duration.ZERO)
        .make()
        .warnings()
        .forEach(warning -> terminal.warn("Warning: " + warning));
  }
}
