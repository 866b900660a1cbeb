package org.cardseal.types.vehicle;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cardseal.bytes.Bytes;
import org.cardseal.credential.Status;
import org.cardseal.fixture.CommandRun;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.fixture.Vehicles;
import org.cardseal.platform.json.Json;
import org.cardseal.vehicle.Field;
import org.cardseal.vehicle.Registration;
import org.cardseal.verify.Verdict;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Registrations from files, through {@code cardseal issue}. */
class VehicleTableTest {
  private static final String TABLE =
      """
      Document number;Part;A;B;I;C.1.1;C.1.3;C.4;Make;d.2;D3;E;G (kg);P.1;P.2;P.3;S.1;C.2.1;C.2.1#2
      T1;I;SPEC-001;30.03.2020;01.02.2026;Spécimen;"1 Specimen Street
      Sample Town";1;Specimen Motors;S1;308;SPECIMEN000000001;1350;1598;85,5;Petrol;5;One;Two
      T2;II;SPEC-001;30.03.2020;;;;;Specimen Motors;S1;308;SPECIMEN000000001;;;;;;One;Two
      """;

  @TempDir Path scratch;
  @AutoClose private TestAuthority authority;

  @BeforeEach
  void start() throws IOException {
    authority = new TestAuthority(scratch);
  }

  @Test
  void aTableAsAnOfficeSavesItGivesBothPartsAndTheirPrints() throws Exception {
    CommandRun run = issue("cars.csv", TABLE, "--pdf");

    assertThat(run.exitCode()).as(run.out() + run.err()).isZero();
    assertThat(values("T1"))
        .containsEntry("B", "2020-03-30")
        .containsEntry("I", "2026-02-01")
        .containsEntry("C.1.3", "1 Specimen Street Sample Town")
        .containsEntry("D.1", "Specimen Motors")
        .containsEntry("P.2", "85.5")
        .containsEntry("C.2.1", "One")
        .containsEntry("C.2.1#2", "Two");
    assertThat(values("T2")).containsEntry("D.3", "308").doesNotContainKey("C.1.1");
    assertThat(scratch.resolve("out").toFile().list((folder, name) -> name.endsWith(".pdf")))
        .hasSize(2);
  }

  @Test
  void everyCodeFindsItsOwnColumn() throws Exception {
    Map<String, String> row = new LinkedHashMap<>();
    List<Field> fields = Registration.inputs(1, Registration.Edition.DIRECTIVE_2003);
    for (Field field : fields) {
      row.put(
          field.code(),
          switch (field.kind()) {
            case DATE -> field.code().equals("H") ? "2090-01-01" : "2020-01-01";
            case FLAG -> "02";
            case TEXT, WHOLE, DECIMAL -> Integer.toString(100 + fields.indexOf(field));
          });
    }

    issue("all.csv", String.join(",", row.keySet()) + "\n" + String.join(",", row.values()));

    assertThat(values(row.get("serial"))).containsAllEntriesOf(row);
  }

  @Test
  void jsonIsIssuedAsTheApiWouldIssueIt() throws Exception {
    assertThat(issue("car.json", Json.text(Vehicles.draft("T3"))).exitCode()).isZero();

    assertThat(values("T3")).containsEntry("V.7", "118");
    assertThat(authority.api.post("/v1/cards", Vehicles.draft("T3")).status()).isEqualTo(200);
  }

  @Test
  void aLetterThatTheChipCannotHoldStopsTheRunWithItsRowAndName() throws Exception {
    CommandRun run = issue("cars.csv", TABLE.replace("Spécimen", "Mintaerdő"));

    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.out() + run.err()).contains("Row 2, C.1.1", "O WITH DOUBLE ACUTE");
    assertThat(authority.api.get("/v1/cards?type=vehicle&serial=T2").status()).isEqualTo(404);
  }

  private CommandRun issue(String name, String content, String... options) throws IOException {
    Path file = Files.writeString(scratch.resolve(name), content);
    Stream<Object> usual = Stream.of("issue", "vehicle", file, "--out", scratch.resolve("out"));
    return authority.command(Stream.concat(usual, Stream.of(options)).toArray());
  }

  private Map<String, String> values(String serial) throws Exception {
    Verdict verdict =
        authority.verify(Bytes.of(Files.readAllBytes(scratch.resolve("out/" + serial + ".zip"))));
    assertThat(verdict.status()).isEqualTo(Status.VALID);
    return VehicleIssuingTest.values(verdict);
  }
}
