package org.cardseal.command.cards;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardseal.bulk.Outcome;
import org.cardseal.bulk.RevokeRun;
import org.cardseal.client.ApiClient;
import org.cardseal.client.Reply;
import org.cardseal.command.base.ApiOptions;
import org.cardseal.command.base.Subcommand;
import org.cardseal.command.base.Terminal;
import org.cardseal.documents.table.Column;
import org.cardseal.issuing.registry.Reason;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Revoke a card, or each card that a file lists.")
public final class RevokeCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "TYPE",
      description = "disability, parking, dcc or vehicle.")
  String type;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "SERIAL",
      description = "The card's serial.")
  @Nullable String serial;

  @Option(
      names = "--file",
      paramLabel = "FILE",
      description = "In place of SERIAL: a table with the column serial, and perhaps reason.")
  @Nullable Path file;

  @Option(
      names = "--reason",
      paramLabel = "WORD",
      description = "lost, stolen, replaced, deceased, withdrawn or error.")
  String reason = "";

  @Mixin TableOptions table;
  @Mixin ApiOptions api;

  @Override
  protected int run(Terminal terminal) throws IOException {
    if (file != null && serial == null) {
      return revokeAll(terminal, file);
    } else if (serial == null || file != null) {
      throw new IOException("give either a SERIAL or --file FILE");
    } else if (reason.isEmpty()) {
      throw new IOException(
          "give --reason: "
              + Stream.of(Reason.values()).map(Reason::label).collect(Collectors.joining(", ")));
    } else if (table.dryRun) {
      throw new IOException("--dry-run goes with --file");
    }
    Reply reply =
        api.connect(terminal)
            .post("/v1/revocations", Map.of("type", type, "serial", serial, "reason", reason));
    if (reply.status() == 404) {
      terminal.warn(reply.problem());
      return REFUSED;
    }
    terminal.say(
        serial + (reply.orThrow().status() == 201 ? " is revoked." : " was already revoked."));
    return OK;
  }

  private int revokeAll(Terminal terminal, Path list) throws IOException {
    ApiClient client = api.connect(terminal);
    List<Column> columns = RevokeRun.columns(TableOptions.describe(client, type));
    List<Outcome> outcomes = table.read(terminal, list, type, columns);
    RevokeRun run = new RevokeRun(client, terminal.err(), outcomes);
    run.check(reason);
    boolean goesAhead = !table.dryRun && !table.stops(outcomes);
    if (goesAhead) {
      run.revoke();
    }
    int refused = TableOptions.showProblems(terminal, outcomes);
    terminal.say(
        (goesAhead
                ? "%d revoked, %d already revoked, %d refused."
                : "Nothing was revoked: %d to revoke, %d already revoked, %d refused.")
            .formatted(
                Outcome.in(goesAhead ? Outcome.State.REVOKED : Outcome.State.NOT_DONE, outcomes)
                    .size(),
                Outcome.in(Outcome.State.ALREADY_REVOKED, outcomes).size(),
                refused));
    return refused == 0 ? OK : REFUSED;
  }
}
