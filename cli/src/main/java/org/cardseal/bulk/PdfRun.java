package org.cardseal.bulk;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.io.IOUtils;
import org.apache.pdfbox.multipdf.PDFMergerUtility;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.cardseal.bytes.Bytes;
import org.cardseal.client.ApiClient;
import org.cardseal.documents.pdf.Offset;
import org.cardseal.issuing.printing.PrintRoutes;
import org.cardseal.issuing.printing.Printer;
import org.cardseal.platform.json.Json;

/** Saves the PDFs of a table's cards, each joined from as many replies as it takes. */
public final class PdfRun {
  private final ApiClient api;
  private final PrintWriter progress;
  private final String type;
  private final OutputFolder folder;

  public PdfRun(ApiClient api, PrintWriter progress, String type, OutputFolder folder) {
    this.api = api;
    this.progress = progress;
    this.type = type;
    this.folder = folder;
  }

  /**
   * Saves one PDF of all the cards that have files.
   *
   * @return empty if there was nothing to print
   */
  public Optional<Path> print(List<Outcome> outcomes, String file, String layout, Offset offset)
      throws IOException {
    ObjectNode job = Json.object().put("type", type).put("file", file).put("layout", layout);
    if (!offset.equals(Offset.NONE)) {
      job.set("offset", Json.tree(offset));
    }
    Path scratch = Files.createTempDirectory("cardseal-print");
    List<Path> parts = new ArrayList<>();
    try {
      Batches.run(
          outcomes.stream().filter(outcome -> !outcome.file.isEmpty()).toList(),
          PrintRoutes.MAX_RUN,
          new ProgressBar(progress, "Printing"),
          batch -> fetch(job, batch),
          (batch, replies) -> {
            for (PrintRoutes.Print reply : replies) {
              reply.leftOut().stream()
                  .filter(card -> !isOnlyLate(card))
                  .forEach(card -> noteLeftOut(batch, card));
              if (reply.pdf() != null) {
                parts.add(
                    Files.write(scratch.resolve(parts.size() + ".pdf"), reply.pdf().toArray()));
              }
            }
          });
      String name = name(file.replace(".pdf", "") + "-" + layout);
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

  /** Saves the embosser's plate, which is the same for every card. */
  public Path braille() throws IOException {
    Bytes pdf =
        api.post("/v1/prints/braille", Map.of("type", type))
            .orThrow()
            .as(PrintRoutes.Print.class)
            .pdf();
    return folder.write(name("braille"), to -> Files.write(to, requireNonNull(pdf).toArray()));
  }

  private List<PrintRoutes.Print> fetch(ObjectNode job, List<Outcome> batch) throws IOException {
    List<PrintRoutes.Print> replies = new ArrayList<>();
    List<String> ids = batch.stream().map(outcome -> outcome.id).toList();
    while (!ids.isEmpty()) {
      PrintRoutes.Print reply =
          api.post("/v1/prints", job.deepCopy().putPOJO("ids", ids))
              .orThrow()
              .as(PrintRoutes.Print.class);
      replies.add(reply);
      ids =
          reply.leftOut().stream().filter(PdfRun::isOnlyLate).map(PrintRoutes.LeftOut::id).toList();
    }
    return replies;
  }

  private String name(String what) {
    return OutputFolder.safe(type + "-" + what) + ".pdf";
  }

  private static boolean isOnlyLate(PrintRoutes.LeftOut card) {
    return card.problem().code().equals(Printer.RUN_FULL);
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
