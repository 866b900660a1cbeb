package org.cardseal.command.cards;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cardseal.bulk.IssueRun;
import org.cardseal.bulk.Outcome;
import org.cardseal.bulk.Outcome.State;
import org.cardseal.bulk.OutputFolder;
import org.cardseal.client.ApiClient;
import org.cardseal.command.base.ApiOptions;
import org.cardseal.command.base.Sentences;
import org.cardseal.command.base.Subcommand;
import org.cardseal.command.base.Terminal;
import org.cardseal.issuing.uploads.TypeDescription;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Issue a card for each row of a file.",
      "After an interruption, the same command finishes the job and seals nothing twice."
    })
public final class IssueCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "TYPE",
      description = "disability, parking, dcc or vehicle.")
  String type;

  @Parameters(
      index = "1",
      paramLabel = "FILE",
      description = "XLSX, ODS, XLS, CSV, TSV, JSON or JSON Lines.")
  Path file;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for each card's files and report.csv. Required, but for a dry run.")
  @Nullable Path out;

  @Option(
      names = "--pdf",
      description = "Also write one PDF for a card printer, a page for each face.")
  boolean pdf;

  @Option(names = "--sheets", description = "Also write one PDF of A4 sheets with crop marks.")
  boolean sheets;

  @Mixin TableOptions table;
  @Mixin ApiOptions api;

  @Override
  protected int run(Terminal terminal) throws IOException {
    if (out == null && !table.dryRun) {
      throw new IOException("give the folder for the cards with --out DIR");
    }
    ApiClient client = api.connect(terminal);
    TypeDescription described = TableOptions.describe(client, type);
    List<Outcome> outcomes = table.read(terminal, file, type, described.columns());
    IssueRun run = new IssueRun(client, terminal.err(), outcomes);
    run.check();
    if (out == null || table.dryRun) {
      int refused = TableOptions.showProblems(terminal, outcomes);
      terminal.say(
          "Dry run: " + tally(outcomes, State.NOT_DONE, "to issue") + " Nothing was sealed.");
      return refused == 0 ? OK : REFUSED;
    }
    Path report = out.resolve(OutputFolder.REPORT);
    if (Files.exists(report) && Files.isSameFile(report, file)) {
      throw new IOException(
          "the report would replace " + file + ": give another folder with --out");
    }
    OutputFolder folder = new OutputFolder(out);
    try {
      if (!table.stops(outcomes)) {
        issue(terminal, run, described, folder);
      } else {
        terminal.say(
            "Nothing was sealed. Correct the rows, or leave them out with --skip-bad-rows.");
      }
    } finally {
      folder.report(outcomes);
    }
    int refused = TableOptions.showProblems(terminal, outcomes);
    terminal.say(tally(outcomes, State.ISSUED, "issued") + " The report is " + report + ".");
    return refused == 0 && !run.leftSomeOut() ? OK : REFUSED;
  }

  private void issue(
      Terminal terminal, IssueRun run, TypeDescription described, OutputFolder folder)
      throws IOException {
    try {
      run.issue(folder);
      for (TypeDescription.Print print : described.prints()) {
        for (String layout : layouts()) {
          run.print(type, print.file(), layout, folder)
              .ifPresent(path -> terminal.say("Print " + path + " at its actual size."));
        }
      }
    } catch (IOException e) {
      throw new IOException(Sentences.explain(e) + " Run the same command again to finish", e);
    }
  }

  private List<String> layouts() {
    return Stream.of("pages", "sheets")
        .filter(layout -> layout.equals("pages") ? pdf : sheets)
        .toList();
  }

  private static String tally(List<Outcome> outcomes, State main, String label) {
    return "%d %s, %d already issued, %d refused."
        .formatted(
            Outcome.in(main, outcomes).size(),
            label,
            Outcome.in(State.ALREADY_ISSUED, outcomes).size(),
            Outcome.in(State.REFUSED, outcomes).size());
  }
}
