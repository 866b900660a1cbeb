package org.cardseal.command.serving;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.cardseal.client.Waiting;
import org.cardseal.command.base.ApiOptions;
import org.cardseal.command.base.Subcommand;
import org.cardseal.command.base.Terminal;
import org.cardseal.command.checking.TrustOptions;
import org.cardseal.selftest.SelfTest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "Try a running server end to end: issue a specimen card, print it, verify it, revoke it,"
            + " and time the revocation's publication. infra/deploy.sh --check runs this.")
public final class SelfTestCommand extends Subcommand {
  @Option(
      names = "--anchor",
      required = true,
      paramLabel = "PEM",
      description = "The pinned keys that sign the server's trust list.")
  Path anchor;

  @Mixin ApiOptions api;

  @Override
  protected int run(Terminal terminal) throws IOException {
    Consumer<String> report =
        line -> {
          terminal.say(line);
          terminal.out().flush();
        };
    Waiting waiting = Waiting.telling(terminal::warn);
    boolean works =
        new SelfTest(api.connect(terminal), TrustOptions.anchors(anchor), waiting, report).run();
    terminal.say(works ? "Every step passed." : "A step failed. The server's log may say more.");
    return works ? OK : REFUSED;
  }
}
