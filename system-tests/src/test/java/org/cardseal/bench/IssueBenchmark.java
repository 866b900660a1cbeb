package org.cardseal.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cardseal.client.ApiClient;
import org.cardseal.fixture.CommandRun;
import org.cardseal.fixture.Jar;
import org.cardseal.fixture.ServerProcess;

/** {@code cardseal issue} against {@code cardseal serve}, each in a heap of 512 MB. */
public final class IssueBenchmark {
  private static final String HEAP = "-Xmx512m";
  private static final int ROWS = 10_000;
  private static final int SINGLY = 500;

  private IssueBenchmark() {}

  /** With the argument {@code short}, it leaves out the run of 100,000 rows. */
  public static void main(String[] arguments) throws Exception {
    Figures.inScratchFolder(
        scratch -> {
          double small = bulk(Files.createDirectory(scratch.resolve("small")), ROWS);
          double singly = singly(Files.createDirectory(scratch.resolve("singly"))) * ROWS / SINGLY;
          String baseline = "a request for each card and file, %.0f s (scaled from %d cards)";
          Figures.atMost(
              "Issuing 10,000 rows, with files",
              small,
              "s",
              30,
              baseline.formatted(singly, SINGLY));
          if (!List.of(arguments).contains("short")) {
            double large = bulk(Files.createDirectory(scratch.resolve("large")), 10 * ROWS);
            Figures.atMost(
                "Issuing 100,000 rows, against 10,000",
                large / small,
                "times",
                12,
                "%.1f s and %.1f s".formatted(large, small));
          }
        });
  }

  private static double bulk(Path folder, int rows) throws Exception {
    Stream<String> lines =
        IntStream.range(0, rows)
            .mapToObj(i -> "SPECIMEN-%d,Győző,Példa %1$d,%s".formatted(i, expiry()));
    Files.write(
        folder.resolve("cards.csv"),
        Stream.concat(Stream.of("serial,givenName,familyName,expires"), lines).toList());
    try (ServerProcess unused =
        ServerProcess.start(folder, "serve", folder.resolve("data"), HEAP)) {
      return Figures.seconds(
          () -> {
            CommandRun run =
                Jar.run(folder, List.of(HEAP), "issue", "disability", "cards.csv", "--out", "out");
            return assertThat(run.out()).as(run.err()).startsWith(rows + " issued");
          });
    }
  }

  private static double singly(Path folder) throws Exception {
    try (ServerProcess server =
        ServerProcess.start(folder, "serve", folder.resolve("data"), HEAP)) {
      ApiClient api =
          new ApiClient(server.url(), Files.readString(folder.resolve("data/admin.token")));
      issueSingly(api, folder, "WARM-");
      return Figures.seconds(() -> issueSingly(api, folder, "SPECIMEN-"));
    }
  }

  private static Path issueSingly(ApiClient api, Path folder, String prefix) throws IOException {
    for (int i = 0; i < SINGLY; i++) {
      Object card =
          Map.of(
              "type",
              "disability",
              "serial",
              prefix + i,
              "givenName",
              "Győző",
              "familyName",
              "Példa",
              "expires",
              expiry());
      String id = api.post("/v1/cards", card).orThrow().json().get("id").asText();
      for (String file : List.of("qr.png", "qr.svg", "qr.bin")) {
        Files.write(
            folder.resolve(id + file),
            api.get("/v1/cards/" + id + "/" + file).orThrow().body().toArray());
      }
    }
    return folder;
  }

  private static LocalDate expiry() {
    return LocalDate.now(ZoneOffset.UTC).plusYears(2);
  }
}
