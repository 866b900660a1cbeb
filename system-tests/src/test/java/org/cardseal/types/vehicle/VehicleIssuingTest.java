package org.cardseal.types.vehicle;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.cardseal.authority.keys.Authority;
import org.cardseal.authority.keys.ListedSigner;
import org.cardseal.bytes.Bytes;
import org.cardseal.client.Reply;
import org.cardseal.credential.Message;
import org.cardseal.credential.Status;
import org.cardseal.crypto.Pem;
import org.cardseal.fixture.Admin;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.fixture.TestProvider;
import org.cardseal.fixture.Vehicles;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Write;
import org.cardseal.publishing.list.Directory;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.TypeId;
import org.cardseal.verify.Verdict;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VehicleIssuingTest {
  @TempDir static Path scratch;
  @AutoClose private static TestAuthority authority;

  @BeforeAll
  static void start() throws IOException {
    authority = new TestAuthority(scratch.resolve("specimen"));
  }

  @Test
  void theManufacturerGetsSixFilesThatVerifyUntilTheyAreCancelled() throws Exception {
    JsonNode issued = post(Vehicles.request("V 1/A")).orThrow().json();
    Bytes other = authority.issue(Vehicles.request("V2"));
    Bytes zip = authority.api.get("/v1/cards/" + issued.get("id").asText() + "/chip.zip").body();

    assertThat(names(zip))
        .containsExactly("D001.bin", "E001.bin", "C001.bin", "D011.bin", "E011.bin", "C011.bin");
    Verdict verdict = authority.verify(zip);
    assertThat(verdict.status()).isEqualTo(Status.VALID);
    assertThat(verdict.warnings()).isEmpty();
    assertThat(values(verdict))
        .containsEntry("state", "Magyarország")
        .containsEntry("authority", "Specimen Authority")
        .containsEntry("C.1.1", "Spécimen")
        .containsEntry("C.2.1", "Specimen Leasing");

    assertThat(authority.command("revoke", "vehicle", "V  1/A", "--reason", "stolen").exitCode())
        .isZero();
    assertThat(authority.verify(zip).status()).isEqualTo(Status.REVOKED);
    assertThat(authority.verify(TestAuthority.code(issued)).status()).isEqualTo(Status.REVOKED);
    assertThat(authority.verify(other).status()).isEqualTo(Status.VALID);
  }

  @Test
  void aCancellationOutlastsTheSignerAndEndsOnlyAfterTheCertificateDoes(@TempDir Path folder)
      throws Exception {
    try (TestAuthority own = new TestAuthority(folder)) {
      String end = LocalDate.now(own.clock).plusYears(1).toString();
      Bytes kept = own.issue(Vehicles.request("kept"));
      Bytes unlimited = own.issue(Vehicles.request("unlimited"));
      Bytes limited = own.issue(Vehicles.request("limited").put("H", end));
      own.revoke("vehicle", "unlimited").orThrow();
      own.revoke("vehicle", "limited").orThrow();
      own.clock.advance(Duration.ofDays(364));
      assertThat(own.verify(limited).status()).isEqualTo(Status.REVOKED);

      own.pass(Duration.ofDays(20 * 365));

      assertThat(own.verify(unlimited).status()).isEqualTo(Status.REVOKED);
      assertThat(own.verify(limited).status()).isEqualTo(Status.EXPIRED);
      assertThat(own.verify(kept).status()).isEqualTo(Status.VALID);
      assertThat(own.verify(kept).warnings()).extracting(Message::code).contains("signer-expired");
    }
  }

  @Test
  void theSameRegistrationInOtherSpellingIsTheSameCard() throws IOException {
    JsonNode first = post(Vehicles.request("V3").put("P.2", "85.5")).orThrow().json();
    ObjectNode again = Vehicles.request("V3").put("G", 1350).put("P.1", "1598 cm3");
    Reply repeated = post(again.put("P.2", 85.5).put("B", "20200301").put("K", "").putNull("Q"));

    assertThat(repeated.status()).isEqualTo(200);
    assertThat(repeated.json()).isEqualTo(first);
    assertThat(post(again.put("R", "Green")).status()).isEqualTo(409);
  }

  @ParameterizedTest
  @CsvSource({"Müller, ISO-8859-1", "Δείγμα, ISO-8859-7", "Образец, ISO-8859-5"})
  void eachOfTheDirectivesCharacterSetsIsIssued(String name, String set) throws Exception {
    Verdict verdict =
        authority.verify(
            authority.issue(Vehicles.request(set).put("state", "Specimen").put("C.1.1", name)));

    assertThat(verdict.claims()).containsEntry("characterSet", set);
    assertThat(values(verdict)).containsEntry("C.1.1", name);
  }

  @Test
  void latin2IsIssuedOnlyByChoiceUnderTheDraft() throws Exception {
    ObjectNode request = Vehicles.draft("V4").put("C.1.1", "Mintaerdő");
    assertThat(post(request).problem()).contains("C.1.1", "“ő”", "character set latin-2");

    Verdict verdict = authority.verify(authority.issue(request.put("characterSet", "Latin-2")));

    assertThat(values(verdict))
        .containsEntry("C.1.1", "Mintaerdő")
        .containsEntry("V.7", "118")
        .doesNotContainKey("J.21");
  }

  @Test
  void partTwoIsACardOfItsOwnWithoutAHolder() throws Exception {
    Verdict verdict = authority.verify(authority.issue(Vehicles.partTwo("V5").put("part", "II")));

    assertThat(verdict.claims()).containsEntry("part", 2);
    assertThat(values(verdict)).containsKey("C.2.1").doesNotContainKey("C.1.1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"E": ""}                    | E            | is required
          {"C.1.1": "Δείγμα Müller"}   | state        | U+00E1 LATIN SMALL LETTER A WITH ACUTE
          {"D.3": "Sample\\u0007"}     | D.3          | U+0007
          {"G": "1,350"}               | G            | whole number
          {"G": true}                  | G            | must be text
          {"D.1": ["Specimen"]}        | D.1          | must be text
          {"E": "1.23457E+16"}         | E            | spreadsheet
          {"B": "2020-02-30"}          | B            | real date
          {"H": "2026-02-02"}          | H            | in the past
          {"Z.9": "x"}                 | Z.9          | not a known field
          {"X": "2030-01-01"}          | X            | only with edition 2025
          {"edition": 2025}            | J            | is required
          {"edition": 2014}            | edition      | not one of 2003, 2025
          {"part": 3}                  | part         | not one of 1, 2
          {"characterSet": "latin-2"}  | characterSet | only with edition 2025
          {"serial": "V\\u00ad6"}      | serial       | invisible
          """)
  void aWrongRequestIsRefusedByItsCodeAndSealsNothing(String change, String field, String cause)
      throws IOException {
    Reply reply = post(Vehicles.request("V6").setAll((ObjectNode) Json.parse(Bytes.utf8(change))));

    assertThat(reply.status()).isEqualTo(400);
    assertThat(reply.json().get("field").asText()).isEqualTo(field);
    assertThat(reply.problem()).contains(cause);
    assertThat(authority.api.get("/v1/cards?type=vehicle&serial=V6").status()).isEqualTo(404);
  }

  @Test
  void aCardThatCouldNotBePrintedIsNotSealed() throws IOException {
    ObjectNode request = Vehicles.request("V7").put("C.1.3", "W".repeat(200));

    Reply reply = post(request.put("C.1.1", "W".repeat(150)));

    assertThat(reply.problem()).startsWith("C.1.3: ").contains("do not all fit");
    assertThat(authority.api.get("/v1/cards?type=vehicle&serial=V7").status()).isEqualTo(404);
  }

  @ParameterizedTest
  @CsvSource({"AT, no key is active", "CH, not a member state"})
  void aRealAuthorityIssuesNothingUntilItIsSetUpTo(String country, String cause)
      throws IOException {
    Authority real = Authority.of("Another Specimen Office", country, "SPECIMEN-0002");
    try (TestAuthority other = new TestAuthority(scratch.resolve(country), real, Map.of())) {
      Reply reply = other.api.post("/v1/cards", Vehicles.request("V8"));

      assertThat(reply.status()).isEqualTo(409);
      assertThat(reply.problem()).contains(cause);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ES256", "RS256", "PS256"})
  void aRealAuthorityIssuesWithTheKeyThatItsAdminActivates(String algorithm) throws Exception {
    Authority real = Authority.of("Another Specimen Office", "AT", "SPECIMEN-0002");
    try (TestAuthority other = new TestAuthority(scratch.resolve(algorithm), real, Map.of())) {
      Admin admin = new Admin(other);
      TestProvider provider = new TestProvider("Specimen CA", other.clock);
      Map<String, Object> order = Map.of("types", List.of("vehicle"), "algorithm", algorithm);
      String key = admin.send("POST", "/v1/keys", order).orThrow().json().get("id").asText();
      Bytes certificate = provider.certify(admin.request(key), usual -> {});
      admin.certify(key, certificate, provider.certificate).orThrow();
      admin.step(key, "activate").orThrow();

      Bytes card = other.issue(Vehicles.request("V9"));

      assertThat(values(other.verify(card))).containsEntry("state", "Österreich");
      assertThat(other.verify(card).status()).isEqualTo(Status.VALID);
      other.revoke("vehicle", "V9").orThrow();
      assertThat(other.verify(card).status()).isEqualTo(Status.REVOKED);
    }
  }

  @Test
  void aWithdrawnKeyDoesNotComeBackThroughItsListedCa(@TempDir Path folder) throws Exception {
    try (TestAuthority own = new TestAuthority(folder)) {
      Admin admin = new Admin(own);
      TestProvider ca = new TestProvider("Specimen CA", own.clock);
      String key = admin.createKey("vehicle");
      Bytes certificate = ca.certify(admin.request(key), usual -> {});
      admin.certify(key, certificate, ca.certificate).orThrow();
      admin.step(key, "activate").orThrow();
      Bytes card = own.issue(Vehicles.request("V10"));
      ListedSigner listed =
          new ListedSigner(
              ca.certificate, List.of(new TypeId("vehicle-ca")), new ScopeId("ca"), null, false);
      own.backend.records().commit(new Write.Put(Directory.item(listed)));
      assertThat(own.verify(card).status()).isEqualTo(Status.VALID);

      admin.step(key, "withdraw").orThrow();

      assertThat(own.verify(card).toJson())
          .contains("UNKNOWN_SIGNER")
          .doesNotContain("V10", "Specimen Authority");
      assertThat(own.api.get("/trust/certificates.pem").text())
          .doesNotContain(Pem.write(List.of(certificate), Pem.CERTIFICATE));
    }
  }

  private static Reply post(ObjectNode request) throws IOException {
    return authority.api.post("/v1/cards", request);
  }

  static Map<String, String> values(Verdict verdict) {
    Map<String, String> values = new HashMap<>();
    for (JsonNode field : Json.tree(verdict.claims()).get("fields")) {
      values.put(field.get("code").asText(), field.get("value").asText());
    }
    return values;
  }

  private static List<String> names(Bytes zip) throws IOException {
    List<String> names = new ArrayList<>();
    try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(zip.toArray()))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        names.add(entry.getName());
      }
    }
    return names;
  }
}
