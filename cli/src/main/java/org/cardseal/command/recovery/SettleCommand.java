package org.cardseal.command.recovery;

import java.io.IOException;
import java.util.Map;
import org.cardseal.app.recovery.SettlingRoutes;
import org.cardseal.command.base.ApiCommand;
import org.cardseal.command.base.CommandGroup;
import org.cardseal.command.base.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = "End a warning about something that only a person can know.",
    subcommands = {SettleCommand.Restore.class, SettleCommand.OfClock.class})
public final class SettleCommand extends CommandGroup {
  @Command(
      name = "restore",
      description = "Say that what a restore left missing has been dealt with.")
  static final class Restore extends ApiCommand {
    @Override
    protected int run(Terminal terminal, Api api) throws IOException {
      api.post(SettlingRoutes.RESTORE);
      terminal.say("The restore is settled.");
      return OK;
    }
  }

  @Command(
      name = "clock",
      description = "Say that the server's clock is right. What has expired by it is then erased.")
  static final class OfClock extends ApiCommand {
    @Option(
        names = "--today",
        required = true,
        paramLabel = "DATE",
        description = "Today's date as YYYY-MM-DD, from a calendar and not from the server.")
    String today;

    @Override
    protected int run(Terminal terminal, Api api) throws IOException {
      api.send("POST", SettlingRoutes.CLOCK, Map.of("today", today));
      terminal.say("The clock is believed.");
      return OK;
    }
  }
}
