package org.cardseal.command.recovery;

import org.cardseal.command.base.Terminal;
import org.cardseal.lambda.Services;
import org.cardseal.trust.TrustList;
import picocli.CommandLine.Command;

@Command(description = "Replay the journal, and publish every revocation anew.")
public final class RebuildCommand extends StorageCommand {
  @Override
  int run(Terminal terminal, Services services) {
    TrustList list = services.publisher().rebuild();
    terminal.say(
        "Published list " + list.sequence() + ". Segments: " + list.segments().size() + ".");
    showWarnings(terminal, services);
    return OK;
  }
}
