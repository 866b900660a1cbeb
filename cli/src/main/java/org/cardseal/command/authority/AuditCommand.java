package org.cardseal.command.authority;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardseal.authority.audit.AuditPage;
import org.cardseal.client.ApiClient;
import org.cardseal.command.base.ApiCommand;
import org.cardseal.command.base.CsvLines;
import org.cardseal.command.base.Terminal;
import org.cardseal.platform.json.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Print the audit trail, oldest first, as CSV.")
public final class AuditCommand extends ApiCommand {
  private static final List<String> COLUMNS = List.of("at", "actor", "actorName", "action");

  /** Details that are worth sorting by. */
  private static final List<String> DETAIL_COLUMNS = List.of("type", "serial");

  @Option(
      names = "--from",
      paramLabel = "DATE",
      description = "The first day, as YYYY-MM-DD in UTC.")
  @Nullable String from;

  @Option(names = "--to", paramLabel = "DATE", description = "The last day.")
  @Nullable String to;

  @Option(names = "--json", description = "Print JSON Lines instead.")
  boolean json;

  @Override
  protected int run(Terminal terminal, Api api) throws IOException {
    String days =
        (from == null ? "" : "&from=" + ApiClient.escape(from))
            + (to == null ? "" : "&to=" + ApiClient.escape(to));
    if (!json) {
      // No header is printed for a request that is refused.
      api.get("/v1/audit?limit=1" + days);
      CsvLines.print(
          terminal,
          Stream.of(COLUMNS, DETAIL_COLUMNS, List.of("details")).flatMap(List::stream).toList());
    }
    api.pages(
        "/v1/audit?limit=1000" + days,
        AuditPage.class,
        AuditPage::next,
        page -> page.entries().forEach(entry -> print(terminal, entry)));
    return OK;
  }

  private void print(Terminal terminal, AuditPage.Entry entry) {
    if (json) {
      terminal.say(Json.text(entry));
      return;
    }
    List<String> cells =
        new ArrayList<>(
            List.of(entry.at().toString(), entry.actor(), entry.actorName(), entry.action()));
    DETAIL_COLUMNS.forEach(name -> cells.add(entry.details().getOrDefault(name, "")));
    cells.add(
        entry.details().entrySet().stream()
            .filter(detail -> !DETAIL_COLUMNS.contains(detail.getKey()))
            .map(detail -> detail.getKey() + "=" + detail.getValue())
            .collect(Collectors.joining("; ")));
    CsvLines.print(terminal, cells);
  }
}
