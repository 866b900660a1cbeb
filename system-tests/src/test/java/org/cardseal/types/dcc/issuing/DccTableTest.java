package org.cardseal.types.dcc.issuing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.cardseal.fixture.CommandRun;
import org.cardseal.fixture.Dccs;
import org.cardseal.fixture.TestAuthority;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Certificates from files, through {@code cardseal issue}. */
class DccTableTest {
  @TempDir Path scratch;
  @AutoClose private TestAuthority authority;

  @BeforeEach
  void start() throws IOException {
    authority = new TestAuthority(scratch);
  }

  @Test
  void oneTableHoldsAllThreeKindsAndRunningItAgainSealsNothingMore() throws IOException {
    LocalDate positive = LocalDate.now(authority.clock).minusDays(20);
    String table =
        """
        Surname;First name;Date of birth;Country;vp;Vaccine;Manufacturer;dn;sd;dt;tt;sc;Test result;tc;fr;df;du
        Minta;Specimen;29.02.1980;HU;1119349007;Spikevax;ORG-100031184;3;3;25.01.2022;;;;;;;
        Δείγμα;;1939;GR;;;;;;;LP6464-4;2022-01-25 09:30:00+02:00;not detected;Specimen Laboratory;;;
        Образец;Specimen;;BG;;;;;;;;;;;%s;%s;%s
        """
            .formatted(positive, positive.plusDays(11), positive.plusDays(180));

    CommandRun first = issue("people.csv", table);
    List<JsonNode> claims = claims();
    CommandRun again = issue("people.csv", table);

    assertThat(List.of(first.exitCode(), again.exitCode())).as(first.err()).containsOnly(0);
    assertThat(claims)
        .extracting(
            one ->
                one.at("/nam/fnt").asText()
                    + " "
                    + one.get("dob").asText()
                    + " "
                    + one.at("/v/0/mp").asText()
                    + one.at("/t/0/tr").asText()
                    + one.at("/r/0/fr").asText())
        .containsExactlyInAnyOrder(
            "MINTA 1980-02-29 EU/1/20/1507", "DEIGMA 1939 260415000", "OBRAZETS  " + positive);
    assertThat(claims()).isEqualTo(claims);
  }

  @Test
  void jsonLinesMayHaveTheStructureOfTheAnnex() throws IOException {
    String lines =
        Dccs.vaccination(authority.clock).without("type")
            + "\n"
            + Dccs.test(authority.clock)
            + "\n";

    CommandRun run = issue("people.jsonl", lines);

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(claims()).extracting(one -> one.has("v")).containsExactlyInAnyOrder(true, false);
  }

  @Test
  void badRowIsNamedWithItsColumnAndRule() throws IOException {
    CommandRun run =
        issue(
            "people.csv",
            """
            fn,gn,dob,co,tt,sc,tr,tc
            Minta,Specimen,1980,HU,LP6464-4,2022-01-25 09:30:00,260415000,Specimen Laboratory
            """);

    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.err()).contains("Row 2, Sample taken (sc): ", "a zone", "Annex V 4.2");
  }

  @Test
  void nameWithAnOrdinalIndicatorGetsItsPassportForm() throws IOException {
    CommandRun run =
        issue(
            "ordinal-name.csv",
            """
            serial,familyName,givenName,dob,co,vp,mp,ma,dn,sd,dt
            T1,Ejemplo,Mª Prueba,02.1980,hu,1119349007,eu/1/20/1528,ORG-100030215,2,2,2022-03-01
            """);

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(claims().get(0).toString())
        .contains("\"Mª Prueba\"", "\"MA<PRUEBA\"", "\"1980-02\"", "\"HU\"", "EU/1/20/1528");
  }

  @Test
  void rowShowsTheFaultsOfItsCellsAndThoseThatOnlyTheServerFinds() throws IOException {
    CommandRun run =
        issue(
            "people.csv",
            """
            fn,gn,dob,co,vp,mp,ma,dn,sd,dt
            Minta,Specimen,1980,XX,1119349007,Comirnaty,ORG-100030215,0,2,31.04.2022
            Minta,Specimen,1980,HU,1119349007,Comirnaty,ORG-100030215,2,2,2022-03-01,slipped
            """);

    assertThat(run.err().lines().filter(line -> line.contains("Row ")))
        .satisfiesExactly(
            line -> assertThat(line).contains("Row 2, Date of vaccination (dt): \"31.04.2022\""),
            line -> assertThat(line).contains("Row 2, Dose number (dn): "),
            line -> assertThat(line).contains("Row 2, Country (co): "),
            line -> assertThat(line).contains("Row 3: The headers have"));
    assertThat(scratch.resolve("out/report.csv"))
        .content(UTF_8)
        .contains("Date of vaccination (dt): ", "Dose number (dn): ", "Country (co): ");
  }

  @Test
  void rowWithASpoiltCellIsNotSealedThoughTheServerFindsNoFault() throws IOException {
    CommandRun run =
        issue(
            "people.csv",
            """
            fn,gn,dob,co,vp,mp,ma,dn,sd,dt
            Minta,Gy?z?,1980,HU,1119349007,Comirnaty,ORG-100030215,2,2,2022-03-01
            """);

    assertThat(run.out()).contains("0 issued, 0 already issued, 1 refused");
  }

  private CommandRun issue(String name, String content) throws IOException {
    Path file = Files.writeString(scratch.resolve(name), content);
    return authority.command("issue", "dcc", file, "--out", scratch.resolve("out"));
  }

  /** What the pictures that were written say. Each must be valid. */
  private List<JsonNode> claims() throws IOException {
    authority.publish();
    Stream<Object> verify =
        Stream.of(
            "verify",
            "--json",
            "--trust-list",
            authority.url(),
            "--anchor",
            authority.anchorFile());
    try (Stream<Path> files = Files.list(scratch.resolve("out"))) {
      Stream<Path> pictures = files.filter(file -> file.toString().endsWith(".png")).sorted();
      CommandRun run = authority.command(Stream.concat(verify, pictures).toArray());
      assertThat(run.exitCode()).as(run.out() + run.err()).isZero();
      return run.jsonLines().stream().map(verdict -> verdict.get("claims")).toList();
    }
  }
}
