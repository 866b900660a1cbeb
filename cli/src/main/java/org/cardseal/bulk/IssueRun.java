package org.cardseal.bulk;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.io.IOUtils;
import org.apache.pdfbox.multipdf.PDFMergerUtility;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.cardseal.bulk.Outcome.State;
import org.cardseal.client.ApiClient;
import org.cardseal.issuing.printing.PrintRoutes;
import org.cardseal.issuing.printing.PrintRoutes.CardFiles;
import org.cardseal.issuing.registry.IssuingRoutes;
import org.cardseal.issuing.registry.IssuingRoutes.Result;
import org.jspecify.annotations.Nullable;

/** Checks, issues and prints the rows of one table. */
public final class IssueRun {
  /** A batch's replies from issuing, and the files of the cards among them, by identifier. */
  private record Done(Map<Outcome, Result> results, Map<String, CardFiles> files) {}

  private final ApiClient api;
  private final PrintWriter progress;
  private final List<Outcome> outcomes;

  public IssueRun(ApiClient api, PrintWriter progress, List<Outcome> outcomes) {
    this.api = api;
    this.progress = progress;
    this.outcomes = outcomes;
  }

  /** Learns what would be refused and what is issued already. Nothing is sealed. */
  public void check() throws IOException {
    Batches.run(
        outcomes.stream().filter(Outcome::isWorthChecking).toList(),
        IssuingRoutes.MAX_BATCH,
        new ProgressBar(progress, "Checking"),
        batch -> post("/v1/cards/check", batch),
        (batch, results) -> results.forEach(IssueRun::note));
  }

  /** Seals what is not sealed yet, and saves the files of every sound row. */
  public void issue(OutputFolder folder) throws IOException {
    Batches.run(
        outcomes.stream().filter(outcome -> outcome.state != State.REFUSED).toList(),
        IssuingRoutes.MAX_BATCH,
        new ProgressBar(progress, "Issuing"),
        this::seal,
        (batch, done) -> {
          done.results().forEach(IssueRun::note);
          for (Outcome outcome : batch) {
            save(outcome, done.files().get(outcome.id), folder);
          }
        });
  }

  /**
   * Saves one PDF of all the cards that have files.
   *
   * @param layout {@code pages} or {@code sheets}
   * @return empty if there was nothing to print
   */
  public Optional<Path> print(String type, String file, String layout, OutputFolder folder)
      throws IOException {
    Path scratch = Files.createTempDirectory("cardseal-print");
    List<Path> parts = new ArrayList<>();
    try {
      Batches.run(
          outcomes.stream().filter(outcome -> !outcome.file.isEmpty()).toList(),
          PrintRoutes.MAX_RUN,
          new ProgressBar(progress, "Printing"),
          batch -> {
            List<String> ids = batch.stream().map(outcome -> outcome.id).toList();
            Object request = Map.of("type", type, "file", file, "layout", layout, "ids", ids);
            return api.post("/v1/prints", request).orThrow().as(PrintRoutes.Print.class);
          },
          (batch, reply) -> {
            reply.leftOut().forEach(card -> noteLeftOut(batch, card));
            if (reply.pdf() != null) {
              parts.add(Files.write(scratch.resolve(parts.size() + ".pdf"), reply.pdf().toArray()));
            }
          });
      String name =
          OutputFolder.safe(type + "-" + file.replace(".pdf", "") + "-" + layout) + ".pdf";
      return parts.isEmpty()
          ? Optional.empty()
          : Optional.of(folder.write(name, to -> join(parts, to)));
    } finally {
      for (Path part : parts) {
        Files.delete(part);
      }
      Files.delete(scratch);
    }
  }

  /** Whether a card got no files, or is missing from a PDF. */
  public boolean leftSomeOut() {
    return outcomes.stream().anyMatch(outcome -> !outcome.messages.isEmpty());
  }

  private Done seal(List<Outcome> batch) throws IOException {
    Map<Outcome, Result> results = post("/v1/cards/batch", Outcome.in(State.NOT_DONE, batch));
    List<String> ids =
        batch.stream()
            .map(row -> results.containsKey(row) ? idOf(results.get(row)) : row.id)
            .filter(id -> !id.isEmpty())
            .toList();
    Map<String, CardFiles> files = new HashMap<>();
    if (!ids.isEmpty()) {
      List<CardFiles> replies =
          api.post("/v1/cards/files", Map.of("ids", ids))
              .orThrow()
              .as(PrintRoutes.FileResults.class)
              .results();
      IntStream.range(0, ids.size()).forEach(i -> files.put(ids.get(i), replies.get(i)));
    }
    return new Done(results, files);
  }

  private Map<Outcome, Result> post(String path, List<Outcome> rows) throws IOException {
    Map<Outcome, Result> results = new HashMap<>();
    if (!rows.isEmpty()) {
      List<ObjectNode> cards = rows.stream().map(outcome -> outcome.row.values()).toList();
      List<Result> reply =
          api.post(path, Map.of("cards", cards))
              .orThrow()
              .as(IssuingRoutes.Results.class)
              .results();
      IntStream.range(0, rows.size()).forEach(i -> results.put(rows.get(i), reply.get(i)));
    }
    return results;
  }

  private static String idOf(Result result) {
    return result.card() == null ? "" : result.card().id();
  }

  private static void note(Outcome outcome, Result result) {
    if (result.card() != null && outcome.state != State.REFUSED) {
      outcome.state = result.status() == 201 ? State.ISSUED : State.ALREADY_ISSUED;
      outcome.id = result.card().id();
      outcome.serial = result.card().serial();
    } else if (result.problem() != null) {
      result.problem().faults().forEach(fault -> outcome.refuse(fault.detail()));
    }
  }

  private static void save(Outcome outcome, @Nullable CardFiles reply, OutputFolder folder)
      throws IOException {
    if (reply != null && reply.files() != null) {
      outcome.file = folder.save(outcome.serial, outcome.id, reply.files());
    } else if (reply != null && reply.problem() != null) {
      outcome.messages.add("No files were written. " + reply.problem().detail());
    }
  }

  private static void noteLeftOut(List<Outcome> batch, PrintRoutes.LeftOut card) {
    String message = "Left out of the PDF. " + card.problem().detail();
    batch.stream()
        .filter(outcome -> outcome.id.equals(card.id()))
        .filter(outcome -> !outcome.messages.contains(message))
        .forEach(outcome -> outcome.messages.add(message));
  }

  /** Appends to the first part, so that its instruction to print without scaling is kept. */
  private static void join(List<Path> parts, Path target) throws IOException {
    try (PDDocument whole =
        Loader.loadPDF(parts.get(0).toFile(), IOUtils.createTempFileOnlyStreamCache())) {
      for (Path next : parts.subList(1, parts.size())) {
        try (PDDocument part = Loader.loadPDF(next.toFile())) {
          new PDFMergerUtility().appendDocument(whole, part);
        }
      }
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(target))) {
        whole.save(out, CompressParameters.NO_COMPRESSION);
      }
    }
  }
}
