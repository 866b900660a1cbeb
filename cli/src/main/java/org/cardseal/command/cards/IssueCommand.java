package org.cardseal.command.cards;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.cardseal.bulk.IssueRun;
import org.cardseal.bulk.Outcome;
import org.cardseal.bulk.Outcome.State;
import org.cardseal.bulk.OutputFolder;
import org.cardseal.bulk.PdfRun;
import org.cardseal.bulk.PhotoFiles;
import org.cardseal.bulk.Photos;
import org.cardseal.client.ApiClient;
import org.cardseal.command.base.ApiOptions;
import org.cardseal.command.base.Lookups;
import org.cardseal.command.base.Sentences;
import org.cardseal.command.base.Subcommand;
import org.cardseal.command.base.Terminal;
import org.cardseal.documents.pdf.Arrangement;
import org.cardseal.documents.pdf.Offset;
import org.cardseal.documents.table.Column;
import org.cardseal.documents.table.Setting;
import org.cardseal.issuing.uploads.IssuingTable;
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

  @Option(
      names = "--press",
      description =
          "Also write one PDF for a print shop, in CMYK with bleed, and the Braille plate.")
  boolean press;

  @Option(names = "--letters", description = "Also write one PDF of the letters to the holders.")
  boolean letters;

  @Option(
      names = "--photos",
      paramLabel = "DIR|ZIP",
      description = "The photographs, as the column photo names them, or else named by serial.")
  @Nullable Path photos;

  @Option(
      names = "--withdrawn-rows",
      paramLabel = "leave-out|issue",
      description =
          "What to do with rows that a status column marks as withdrawn. By default they are refused.")
  String withdrawnRows = "";

  @Mixin OffsetOptions offsets;

  @Mixin TableOptions table;
  @Mixin ApiOptions api;

  @Override
  protected int run(Terminal terminal) throws IOException {
    if (out == null && !table.dryRun) {
      throw new IOException("give the folder for the cards with --out DIR");
    }
    ApiClient client = api.connect(terminal);
    TypeDescription described = Lookups.type(client, type);
    requireOffered(described);
    Offset offset = offsets.read();
    List<Outcome> outcomes =
        table.read(
            terminal,
            file,
            described.allColumns(),
            (given, content) ->
                IssuingTable.read(
                    described, given.with(Setting.WITHDRAWN_ROWS, withdrawnRows), content));
    attachPhotos(terminal, described, outcomes);
    boolean toPrint = letters || !layouts().isEmpty();
    if (toPrint) {
      described.notices().forEach(terminal::warn);
    }
    IssueRun run = new IssueRun(client, terminal.err(), outcomes);
    run.check(toPrint);
    if (photos == null) {
      Photos.refuseNamed(outcomes);
    }
    TableOptions.show(terminal, Outcome.warnings(outcomes));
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
        run.issue(folder);
        print(
            terminal,
            new PdfRun(client, terminal.err(), type, folder),
            described,
            outcomes,
            offset);
      } else {
        terminal.say(
            "Nothing was sealed. Correct the rows, or leave them out with --skip-bad-rows.");
      }
    } catch (IOException e) {
      throw new IOException(Sentences.explain(e) + " Run the same command again to finish", e);
    } finally {
      folder.report(outcomes);
    }
    int refused = TableOptions.showProblems(terminal, outcomes);
    terminal.say(tally(outcomes, State.ISSUED, "issued") + " The report is " + report + ".");
    return refused == 0 && !run.leftSomeOut() ? OK : REFUSED;
  }

  private void attachPhotos(Terminal terminal, TypeDescription described, List<Outcome> outcomes)
      throws IOException {
    boolean taken =
        described.columns().stream().anyMatch(it -> it.sentAs() == Column.SentAs.PICTURE);
    if (photos == null) {
      if (taken && !layouts().isEmpty()) {
        terminal.warn("New cards get no photographs. Give their folder or zip with --photos.");
      }
    } else if (!taken) {
      throw new IOException("this type has no photograph: leave out --photos");
    } else {
      try (PhotoFiles files = PhotoFiles.open(photos)) {
        int unused = Photos.attach(outcomes, files, terminal.err());
        if (unused > 0) {
          terminal.warn("Files in " + photos + " that belong to no row: " + unused + ".");
        }
      }
    }
  }

  /** The offset is that of the office's card printer, which prints no letter and is no press. */
  private void print(
      Terminal terminal, PdfRun run, TypeDescription described, List<Outcome> rows, Offset offset)
      throws IOException {
    Consumer<Path> tell = path -> terminal.say("Print " + path + " at its actual size.");
    for (TypeDescription.Print print : described.prints()) {
      for (Arrangement layout : layouts()) {
        run.print(
                rows,
                print.file(),
                layout.label(),
                layout == Arrangement.PRESS ? Offset.NONE : offset)
            .ifPresent(tell);
      }
    }
    if (letters) {
      for (TypeDescription.Print letter : described.letters()) {
        run.print(rows, letter.file(), Arrangement.PAGES.label(), Offset.NONE).ifPresent(tell);
      }
    }
    if (press && described.braille()) {
      terminal.say("The embosser's plate is " + run.braille() + ".");
    }
  }

  /** Refuses, before anything is sealed, a PDF that the type does not have. */
  private void requireOffered(TypeDescription described) throws IOException {
    if (letters && described.letters().isEmpty()) {
      throw new IOException("this type has no letter: leave out --letters");
    } else if (press && !described.prints().get(0).layouts().contains(Arrangement.PRESS.label())) {
      throw new IOException("this type has no PDF for a print shop: leave out --press");
    }
  }

  private List<Arrangement> layouts() {
    return Stream.of(Arrangement.values())
        .filter(
            layout ->
                switch (layout) {
                  case PAGES -> pdf;
                  case SHEETS -> sheets;
                  case PRESS -> press;
                })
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
