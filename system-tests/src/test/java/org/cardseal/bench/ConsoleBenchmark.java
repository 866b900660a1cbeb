package org.cardseal.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.cardseal.fixture.ServerProcess;
import org.cardseal.page.Chromium;

/** A town's whole stock through the console, from a table and a zip to one PDF. */
public final class ConsoleBenchmark {
  private static final int CARDS = 4000;
  private static final double PATIENCE_MILLIS = 30 * 60_000;

  /** Notes the largest request and reply, in bytes, and the longest wait, in milliseconds. */
  private static final String WATCH =
      """
      window.most = [0, 0, 0];
      const send = fetch;
      fetch = async (url, request) => {
        const start = performance.now();
        const reply = await send(url, request);
        const sizes = [request.body?.length ?? 0, (await reply.clone().arrayBuffer()).byteLength];
        most = [...sizes, performance.now() - start].map((value, i) => Math.max(value, most[i]));
        return reply;
      };""";

  private ConsoleBenchmark() {}

  public static void main(String[] arguments) throws Exception {
    Figures.inScratchFolder(
        scratch -> {
          Path table = Holders.writeTable(scratch.resolve("cards.csv"), CARDS);
          Path zip = scratch.resolve("photos.zip");
          try (FileSystem photos =
              FileSystems.newFileSystem(zip, Map.of("create", true, "useTempFile", true))) {
            Holders.writePhotos(photos.getPath("/"), CARDS);
          }
          Path data = scratch.resolve("data");
          try (ServerProcess server = ServerProcess.start(scratch, "serve", data, "-Xmx512m");
              BrowserContext desk = Chromium.device()) {
            desk.setDefaultTimeout(PATIENCE_MILLIS);
            desk.addInitScript(WATCH);
            Page page = desk.newPage();
            page.navigate(server.url() + "console/#table");
            page.fill("#token", Files.readString(data.resolve("admin.token")).strip());
            page.press("#token", "Enter");
            page.locator("#screen-table").waitFor();
            Path pdf = scratch.resolve("cards.pdf");
            report(page, pdf, Figures.seconds(() -> run(page, table, zip, pdf)));
          } finally {
            Chromium.stop();
          }
        });
  }

  private static Path run(Page page, Path table, Path zip, Path pdf) {
    page.setInputFiles("#file", table);
    page.setInputFiles("#photos", zip);
    page.getByText("Check the spreadsheet").click();
    page.getByText("Issue 4,000 cards").click();
    page.waitForDownload(() -> page.getByText("Download a PDF at its true size").click())
        .saveAs(pdf);
    return pdf;
  }

  private static void report(Page page, Path pdf, double seconds) throws IOException {
    try (PDDocument document = Loader.loadPDF(pdf.toFile())) {
      assertThat(document.getNumberOfPages()).isEqualTo(2 * CARDS);
    }
    double[] most =
        ((List<?>) page.evaluate("most"))
            .stream().mapToDouble(it -> ((Number) it).doubleValue()).toArray();
    String whole = "%.0f s in all, for a PDF of %d MB".formatted(seconds, Files.size(pdf) >> 20);
    Figures.atMost("4,000 rows with photographs: largest request", most[0] / 1e6, "MB", 6, whole);
    Figures.atMost("Their largest reply", most[1] / 1e6, "MB", 6, whole);
    Figures.atMost("Their longest request", most[2] / 1e3, "s", 29, whole);
  }
}
