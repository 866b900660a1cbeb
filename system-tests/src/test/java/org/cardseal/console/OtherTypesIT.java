package org.cardseal.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.cardseal.issuing.printing.Printed;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** COVID certificates and vehicle registrations, from the console to a verdict. */
@Tag("browser")
class OtherTypesIT extends AtTheConsole {
  private static final String COVID = "COVID certificate";
  private static final String VEHICLE = "Vehicle registration";

  @Test
  void recoveryIsIssuedFromTheFormAndRevokedByItsIdentifier() throws IOException {
    LocalDate positive = LocalDate.now(authority.clock).minusDays(30);
    clerk.follows("Issue one card").ticks(COVID).inspects("dcc-form").unfolds("For a recovery");
    clerk
        .types("Family name", "Δείγμα")
        .types("Date of birth", "1980")
        .types("Country", "GR")
        .types("First positive", positive.toString())
        .types("Recovery counts from", positive.plusDays(5).toString())
        .types("Recovery counts until", positive.plusDays(180).toString());
    assertThat(clerk.presses("Preview the card").reads()).contains("11 days");
    clerk
        .types("Recovery counts from", positive.plusDays(11).toString())
        .presses("Preview the card");
    clerk.sees("Check the card").inspects("dcc-preview").presses("Issue this card");

    Path page = printed("PDF at its true size");
    JsonNode verdict = verdict(page);
    assertThat(verdict.get("status").asText()).isEqualTo("VALID");
    assertThat(verdict.at("/claims/nam/fnt").asText()).isEqualTo("DEIGMA");

    String identifier = verdict.at("/claims/r/0/ci").asText();
    clerk.finds(identifier).inspects("dcc-card");
    clerk.presses("Revoke it").ticks("It was stolen").presses("Yes, revoke");
    clerk.sees("Card " + identifier + " is revoked");
    assertThat(verdict(page).get("status").asText()).isEqualTo("REVOKED");
  }

  @Test
  void vaccinationsWithoutSerialsAreIssuedOnceFromASpreadsheet() throws IOException {
    String table =
        """
        Surname;First name;Date of birth;Country;vp;Vaccine;Manufacturer;Dose;Total doses;Vaccinated on
        Minta;Specimen;29.02.1980;HU;1119349007;Spikevax;ORG-100031184;3;3;25.01.2022
        Образец;;1939;BG;1119349007;Comirnaty;ORG-100030215;1;2;26.01.2022
        """;
    upload(COVID, table).inspects("dcc-review").presses("Issue 2 cards").sees("2 cards issued");

    assertThat(files(".png"))
        .map(this::verdict)
        .map(verdict -> verdict.get("status").asText() + " " + verdict.at("/claims/dob").asText())
        .containsExactlyInAnyOrder("VALID 1980-02-29", "VALID 1939");
    assertThat(upload(COVID, table).reads()).containsPattern("Issued before\\s+2 cards");
  }

  @Test
  void registrationsFromASpreadsheetGiveChipFilesThatVerify() throws IOException {
    String table =
        """
        Document number;A;B;I;C.1.1;C.1.3;C.4;Make;D.2;D.3;E;G;P.1;P.2;P.3;S.1
        T1;SPEC-001;30.03.2020;01.02.2026;Spécimen;1 Specimen Street;1;Specimen Motors;S1;308;SPECIMEN000000001;1350;1598;85,5;Petrol;5
        T2;SPEC-002;30.03.2020;01.02.2026;Mintaerdő;2 Specimen Street;1;Specimen Motors;S1;308;SPECIMEN000000002;1350;1598;85,5;Petrol;5
        """;
    assertThat(upload(VEHICLE, table).inspects("vehicle-review").reads()).contains("Row 3", "“ő”");
    clerk.ticks("Leave out the rows").presses("Issue 1 card").sees("1 card issued");

    assertThat(Printed.pages(clerk.inspects("vehicle-print").downloads("true size")).get(0).text())
        .contains("SPEC-001", "Spécimen");
    assertThat(files(".zip"))
        .singleElement()
        .satisfies(
            chip -> assertThat(verdict(chip).toString()).contains("\"VALID\"", "SPEC-001", "85.5"));
  }

  @Test
  void registrationIsPreviewedAndIssuedFromTheForm() throws IOException {
    clerk.follows("Issue one card").ticks(VEHICLE).inspects("vehicle-form");
    clerk
        .types("Document number", "T3")
        .types("A Registration number", "SPEC-003")
        .types("B Date of first", "2020-03-30")
        .types("D.1 ", "Specimen Motors")
        .types("D.2 ", "S1")
        .types("D.3 ", "308")
        .types("E Vehicle", "SPECIMEN000000003");
    assertThat(clerk.presses("Preview the card").inspects("vehicle-refused").reads())
        .contains("C.1.1");
    clerk
        .types("C.1.1 ", "Spécimen")
        .types("C.1.3 ", "3 Specimen Street")
        .chooses("C.4 ", "1")
        .types("G Mass", "1350")
        .types("I Date", "2026-02-01")
        .types("P.1 ", "1598")
        .types("P.2 ", "85.5")
        .types("P.3 ", "Petrol")
        .types("S.1 ", "5");
    clerk.presses("Preview the card").sees("Check the card").inspects("vehicle-preview");
    clerk.presses("Issue this card").sees("Card T3 is issued");

    assertThat(verdict(files(".zip").get(0)).toString()).contains("\"VALID\"", "Spécimen");
  }

  private Clerk upload(String type, String table) {
    clerk.page.navigate(authority.url() + "console");
    clerk.follows("from a spreadsheet").ticks(type);
    clerk.picks("Your spreadsheet", table.getBytes(UTF_8)).presses("Check the spreadsheet");
    return clerk.sees("Check what was understood");
  }

  /** The first page of a PDF, as a picture. */
  private Path printed(String button) throws IOException {
    return Printed.pages(clerk.downloads(button)).get(0).save(scratch.resolve("page.png"));
  }

  /** Those of the manufacturer's files that have this ending. */
  private List<Path> files(String ending) throws IOException {
    Path download = Files.write(scratch.resolve("all.zip"), clerk.downloads("zip").toArray());
    List<Path> files = new ArrayList<>();
    try (ZipFile zip = new ZipFile(download.toFile())) {
      for (ZipEntry entry : zip.stream().filter(one -> one.getName().endsWith(ending)).toList()) {
        Path file = scratch.resolve(files.size() + ending);
        files.add(Files.write(file, zip.getInputStream(entry).readAllBytes()));
      }
    }
    return files;
  }

  private JsonNode verdict(Path file) {
    authority.publish();
    return authority
        .command(
            "verify",
            "--trust-list",
            authority.url(),
            "--anchor",
            authority.anchorFile(),
            "--json",
            file)
        .jsonLines()
        .get(0);
  }
}
