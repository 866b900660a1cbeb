package org.cardseal.command.dcc;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.cardseal.bytes.Bytes;
import org.cardseal.client.ApiClient;
import org.cardseal.client.Reply;
import org.cardseal.command.base.ApiOptions;
import org.cardseal.command.base.CommandGroup;
import org.cardseal.command.base.Subcommand;
import org.cardseal.command.base.Terminal;
import org.cardseal.scan.UserFiles;
import org.cardseal.types.dcc.valuesets.ValueSetRoutes;
import org.cardseal.types.dcc.valuesets.ValueSets;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    description = "Load and list the value sets of COVID certificates.",
    subcommands = {ValueSetsCommand.Load.class, ValueSetsCommand.Show.class})
public final class ValueSetsCommand extends CommandGroup {

  @Command(
      name = "load",
      description = "Load value sets, each in place of the one with its identifier.",
      footer = "%nExits with 1 if a file is refused. The others are loaded all the same.")
  static final class Load extends Subcommand {
    @Parameters(
        arity = "1..*",
        paramLabel = "FILE",
        description = "A set, in the eHealth Network's JSON.")
    List<Path> files;

    @Mixin ApiOptions api;

    @Override
    protected int run(Terminal terminal) throws IOException {
      ApiClient client = api.connect(terminal);
      int exitCode = OK;
      for (Path file : files) {
        Bytes document = UserFiles.utf8(UserFiles.read(file, ValueSets.MAX_DOCUMENT_BYTES));
        Reply reply = client.send("POST", ValueSetRoutes.PATH, document);
        if (List.of(400, 409, 413).contains(reply.status())) {
          terminal.warn(file + ": " + reply.problem());
          exitCode = REFUSED;
        } else {
          String outcome = reply.orThrow().status() == 201 ? "Loaded " : "Unchanged: ";
          terminal.say(outcome + describe(reply.as(ValueSetRoutes.Summary.class)));
        }
      }
      return exitCode;
    }
  }

  @Command(name = "list", description = "List the sets that are loaded.")
  static final class Show extends Subcommand {
    @Mixin ApiOptions api;

    @Override
    protected int run(Terminal terminal) throws IOException {
      List<ValueSetRoutes.Summary> sets =
          api.connect(terminal)
              .get(ValueSetRoutes.PATH)
              .orThrow()
              .as(ValueSetRoutes.SetList.class)
              .valueSets();
      sets.forEach(set -> terminal.say(describe(set)));
      if (sets.isEmpty()) {
        terminal.say(
            "No value set is loaded. Only the codes that the Decision names can be issued.");
      }
      return OK;
    }
  }

  private static String describe(ValueSetRoutes.Summary set) {
    return "%s of %s: %s of %s codes active"
        .formatted(set.id(), set.date(), set.active(), set.codes());
  }
}
