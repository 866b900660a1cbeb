package org.cardseal.bulk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.cardseal.client.Reply;
import org.cardseal.fixture.CommandRun;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.issuing.printing.PrintRoutes;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IssueCommandTest {
  @TempDir Path scratch;
  @AutoClose private TestAuthority authority;
  private Path out;
  private int year;

  @BeforeEach
  void start() throws IOException {
    authority = new TestAuthority(scratch);
    out = scratch.resolve("out");
    year = LocalDate.now(authority.clock).getYear() + 2;
  }

  @Test
  void eachRowGetsThreeFilesThatVerifyAndALineInTheReport() throws Exception {
    CommandRun run = issue(table("007", "HU-2"));

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(files())
        .containsExactly(
            "007.bin", "007.png", "007.svg", "HU-2.bin", "HU-2.png", "HU-2.svg", "report.csv");
    assertThat(report("status")).containsExactly("issued", "issued");
    authority.publish();
    CommandRun verify =
        authority.command(
            "verify",
            "--trust-list",
            authority.url(),
            "--anchor",
            authority.anchorFile(),
            "--json",
            out.resolve("007.png"),
            out.resolve("007.bin"));
    assertThat(verify.exitCode()).isZero();
    assertThat(verify.jsonLines())
        .extracting(verdict -> verdict.at("/claims/serial").asText())
        .containsExactly("007", "007");
  }

  @Test
  void oneBadRowSealsNothingUnlessItIsToBeSkipped() throws IOException {
    Path file = table("A", "B".repeat(25));

    CommandRun stopped = issue(file);

    assertThat(stopped.exitCode()).isEqualTo(1);
    assertThat(stopped.err()).contains("Row 3, serial: this has 25 characters");
    assertThat(report("status")).containsExactly("not done", "refused");
    assertThat(find("A").status()).isEqualTo(404);
    assertThat(issue(file, "--skip-bad-rows").exitCode()).isEqualTo(1);
    assertThat(report("status")).containsExactly("issued", "refused");
  }

  @Test
  void serialThatWasIssuedToSomeoneElseStopsTheRunBeforeItSeals() throws IOException {
    authority.issue(authority.card("B"));

    assertThat(issue(table("A", "B")).err()).contains("Row 3, serial: a card with this serial");
    assertThat(find("A").status()).isEqualTo(404);
  }

  @Test
  void dryRunSealsAndWritesNothing() throws IOException {
    CommandRun run = issue(table("A"), "--dry-run");

    assertThat(run.out()).contains("1 to issue");
    assertThat(run.exitCode()).isZero();
    assertThat(out).doesNotExist();
    assertThat(find("A").status()).isEqualTo(404);
  }

  @Test
  void interruptedRunIsFinishedByTheSameCommandAndSealsNothingTwice() throws IOException {
    Path file = table(IntStream.range(0, 130).mapToObj(i -> "N" + i).toArray(String[]::new));
    // The disk refuses a card's file halfway through the first batch.
    Files.createDirectories(out.resolve("N50.png"));
    String id = authority.api.post("/v1/cards", row("N50")).orThrow().json().get("id").asText();
    Path obstacle = Files.createDirectories(out.resolve("N50~" + id + ".png"));
    CommandRun interrupted = issue(file);
    assertThat(interrupted.exitCode()).isEqualTo(2);
    assertThat(interrupted.err()).contains("Run the same command again");
    byte[] early = Files.readAllBytes(out.resolve("N0.bin"));
    Files.delete(obstacle);

    assertThat(issue(file).exitCode()).isZero();

    assertThat(out.resolve("N0.bin")).hasBinaryContent(early);
    assertThat(report("status").subList(0, 100)).containsOnly("already issued");
    assertThat(files()).filteredOn(name -> name.endsWith(".bin")).hasSize(130);
  }

  @Test
  void serialCanNeitherSteerAPathNorTakeAnothersFile() throws IOException {
    String[] serials = {
      "../up", "/tmp/x", "a\\b", "A/1", "A#1", "A_1", "a_1", "NUL", "..", "report", "-r", "Ő"
    };

    assertThat(issue(table(serials)).exitCode()).isZero();

    assertThat(files())
        .hasSize(3 * serials.length + 1)
        .allMatch(name -> name.matches("\\w[\\w~-]*\\.\\w+"));
    assertThat(files().stream().map(name -> name.toLowerCase(Locale.ROOT))).doesNotHaveDuplicates();
    assertThat(files()).doesNotContain("NUL.png");
  }

  @Test
  void cardOfAnotherTypeWithTheSameSerialKeepsItsFiles() throws IOException {
    issue(table("A"));
    byte[] first = Files.readAllBytes(out.resolve("A.bin"));

    authority.command("issue", "parking", table("A"), "--out", out);

    assertThat(out.resolve("A.bin")).hasBinaryContent(first);
    assertThat(out.resolve(report("file").get(0) + ".bin")).content(ISO_8859_1).startsWith("EP1:");
  }

  @Test
  void reportHoldsNoFormula() throws IOException {
    issue(table("=1+1", "+1", "-1", "@A1", "\"a;=1\""));

    assertThat(report("serial")).containsExactly("'=1+1", "'+1", "'-1", "'@A1", "a;'=1");
  }

  @Test
  void ambiguousFileIsRefusedWithTheOptionThatSettlesIt() throws IOException {
    Path file = table("A");
    Files.writeString(
        file, Files.readString(file).replace("30.12.", "03/04/"), Charset.forName("windows-1250"));

    assertThat(issue(file).err()).contains("--encoding windows-1250 for \"Győző\"");
    assertThat(issue(file, "--encoding", "windows-1250").err()).contains("--date-order day-first");
    assertThat(issue(file, "--encoding", "windows-1250", "--date-order", "day-first").exitCode())
        .isZero();
    assertThat(find("A").json().get("expires").asText()).isEqualTo(year + "-04-03");
  }

  @Test
  void longRunIsOnePdfForTheCardPrinterAndOneOfSheets() throws IOException {
    int cards = PrintRoutes.MAX_RUN + 1;
    Path file = table(IntStream.range(0, cards).mapToObj(i -> "N" + i).toArray(String[]::new));

    assertThat(issue(file, "--pdf", "--sheets").exitCode()).isZero();

    try (PDDocument pages = Loader.loadPDF(out.resolve("disability-card-pages.pdf").toFile());
        PDDocument sheets = Loader.loadPDF(out.resolve("disability-card-sheets.pdf").toFile())) {
      assertThat(pages.getNumberOfPages()).isEqualTo(2 * cards);
      assertThat(sheets.getNumberOfPages()).isEqualTo(2 * 25);
      assertThat(pages.getDocumentCatalog().getViewerPreferences().getPrintScaling())
          .isEqualTo("None");
    }
  }

  @Test
  void fileOfSerialsIsRevokedWholeOrNotAtAll() throws IOException {
    issue(table("A", "B"));
    Path file = Files.writeString(scratch.resolve("lost.csv"), "Card no;Reason\nA;\nB;Stolen\nC;");
    Object[] revoke = {"revoke", "disability", "--file", file, "--reason", "lost"};

    assertThat(authority.command(revoke).err()).contains("Row 4, serial: no card");
    assertThat(find("A").json().get("status").asText()).isEqualTo("active");

    Files.writeString(file, Files.readString(file).replace("C;", ""));
    assertThat(authority.command(revoke).out()).contains("2 revoked");
    assertThat(authority.command(revoke).out()).contains("0 revoked, 2 already revoked");
    assertThat(find("A").json().get("reason").asText()).isEqualTo("lost");
    assertThat(find("B").json().get("reason").asText()).isEqualTo("stolen");
  }

  @Test
  void revokedCardIsNotWrittenAgain() throws IOException {
    authority.issue(row("A"));
    authority.revoke("disability", "A");

    CommandRun run = issue(table("A"));
    assertThat(run.err()).contains("has been revoked");
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(files()).containsExactly("report.csv");
  }

  @Test
  void barRedrawsItselfOnATerminal() {
    StringWriter screen = new StringWriter();
    try (ProgressBar bar = new ProgressBar(new PrintWriter(screen), "Issuing", true)) {
      bar.show(100, 300);
      bar.show(300, 300);
    }

    assertThat(screen.toString())
        .matches("\rIssuing +\\[#{10}-{20}] 100 of 300\rIssuing +\\[#{30}] 300 of 300\\R");
  }

  private ObjectNode row(String serial) {
    return authority.card(serial).put("givenName", "Győző").put("expires", year + "-12-30");
  }

  private Path table(String... serials) throws IOException {
    return Files.writeString(
        scratch.resolve("cards.csv"),
        Stream.of(serials)
            .map(serial -> serial + ",Győző,Példa,30.12." + year + "\n")
            .collect(Collectors.joining("", "serial,givenName,familyName,expires\n", "")));
  }

  private CommandRun issue(Path file, String... options) {
    return authority.command(
        Stream.concat(Stream.of("issue", "disability", file, "--out", out), Stream.of(options))
            .toArray());
  }

  private Reply find(String serial) throws IOException {
    return authority.api.get("/v1/cards?type=disability&serial=" + serial);
  }

  private List<String> files() throws IOException {
    try (Stream<Path> files = Files.list(out)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  private List<String> report(String column) throws IOException {
    CSVFormat format = CSVFormat.RFC4180.builder().setHeader().get();
    try (CSVParser report = CSVParser.parse(Files.readString(out.resolve("report.csv")), format)) {
      return report.stream().map((CSVRecord row) -> row.get(column)).toList();
    }
  }
}
