package org.cardseal.bench;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cardseal.fixture.TestAuthority;

/** The whole {@code cardseal verify} process, through the launcher. */
public final class CommandBenchmark {
  private static final int FILES = 40_000;
  private static final int CARDS = 1000;
  private static final int RUNS = 9;

  private final Path scratch;

  private CommandBenchmark(Path scratch) {
    this.scratch = scratch;
  }

  public static void main(String[] arguments) throws Exception {
    Figures.inScratchFolder(scratch -> new CommandBenchmark(scratch).measure());
  }

  private void measure() throws Exception {
    try (TestAuthority authority = new TestAuthority(scratch)) {
      List<String> files = write(authority);
      List<String> bundle =
          List.of("verify", "--json", "--trust", "data/site/trust/certificates.pem");
      List<String> list =
          List.of(
              "verify", "--json", "--trust-list", authority.url(), "--anchor", "data/anchor.pem");
      String bare =
          "\"cardseal verify --help\" %.2f s"
              .formatted(median(RUNS, List.of("verify", "--help"), List.of()));
      Figures.atMost("One code, with --trust", median(RUNS, bundle, List.of("0")), "s", 0.6, bare);
      Figures.atMost(
          "One code, with --trust-list", median(RUNS, list, List.of("0")), "s", 0.6, bare);
      Figures.atMost(
          "One PNG picture, with --trust",
          median(RUNS, bundle, List.of("card.png")),
          "s",
          0.6,
          bare);

      double openssl = opensslRate();
      double rate = FILES / median(3, bundle, files);
      Figures.atLeast(
          "40,000 files, against OpenSSL",
          100 * rate / openssl,
          "%",
          50,
          "%.0f a second, and ours %.0f".formatted(openssl, rate));
    }
  }

  private List<String> write(TestAuthority authority) throws IOException {
    String id =
        authority.api.post("/v1/cards", authority.card("PICTURE")).json().get("id").asText();
    Files.write(
        scratch.resolve("card.png"),
        authority.api.get("/v1/cards/" + id + "/qr.png").body().toArray());
    for (int card = 0; card < CARDS; card++) {
      byte[] code = authority.issue(authority.card("SPECIMEN-" + card)).toArray();
      for (int file = card; file < FILES; file += CARDS) {
        Files.write(scratch.resolve(Integer.toString(file)), code);
      }
    }
    return IntStream.range(0, FILES).mapToObj(Integer::toString).toList();
  }

  private double median(int runs, List<String> options, List<String> files) throws Exception {
    List<String> line = new ArrayList<>(List.of(Path.of("cardseal").toAbsolutePath().toString()));
    line.addAll(options);
    line.addAll(files);
    ProcessBuilder command =
        new ProcessBuilder(line)
            .directory(scratch.toFile())
            .redirectOutput(scratch.resolve("out").toFile());
    command
        .redirectError(ProcessBuilder.Redirect.INHERIT)
        .environment()
        .put("XDG_CACHE_HOME", scratch.toString());
    double[] seconds = new double[runs];
    for (int run = 0; run < runs; run++) {
      seconds[run] = Figures.seconds(() -> assertThat(command.start().waitFor()).isZero());
    }
    return Figures.median(seconds);
  }

  private static double opensslRate() throws IOException {
    Process speed =
        new ProcessBuilder("openssl", "speed", "-seconds", "3", "ecdsap256")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    String table = new String(speed.getInputStream().readAllBytes(), US_ASCII).strip();
    return Double.parseDouble(table.substring(table.lastIndexOf(' ') + 1));
  }
}
