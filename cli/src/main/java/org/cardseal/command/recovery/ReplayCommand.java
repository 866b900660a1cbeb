package org.cardseal.command.recovery;

import org.cardseal.command.base.Terminal;
import org.cardseal.lambda.Services;
import org.cardseal.platform.journal.RestoreNotices;
import picocli.CommandLine.Command;

@Command(
    description =
        "Bring restored records up to the journal, and publish nothing. A server does this at its start.")
public final class ReplayCommand extends StorageCommand {
  @Override
  int run(Terminal terminal, Services services) {
    terminal.say("The records are up to the journal.");
    RestoreNotices.warnings(services.records())
        .forEach(warning -> terminal.warn("Warning: " + warning.detail()));
    return OK;
  }
}
