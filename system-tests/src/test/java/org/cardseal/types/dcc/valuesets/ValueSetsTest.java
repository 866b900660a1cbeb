package org.cardseal.types.dcc.valuesets;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.stream.IntStream;
import org.cardseal.bytes.Bytes;
import org.cardseal.client.Reply;
import org.cardseal.credential.Status;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.dcc.CodeSystem;
import org.cardseal.dcc.Vocabulary;
import org.cardseal.fixture.Dccs;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.platform.json.Json;
import org.cardseal.trust.TrustList;
import org.cardseal.verify.Verdict;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Value sets, from an operator's file to the issuer's checks and a verifier's screen. */
class ValueSetsTest {
  private static final LocalDate LONG_AGO = LocalDate.of(2022, 1, 1);

  @TempDir Path scratch;
  @AutoClose private TestAuthority authority;

  @BeforeEach
  void start() throws IOException {
    authority = new TestAuthority(scratch);
  }

  @Test
  void loadedSetTakesThePlaceOfTheBuiltInCodesAndNamesThemForVerifiers() throws Exception {
    ObjectNode request = Dccs.vaccination(authority.clock);
    Dccs.entry(request).put("mp", "New-Vaccine");
    assertThat(issue(request).problem()).contains("v.mp", "is not loaded", "value-sets load");

    load(Dccs.valueSet(CodeSystem.PRODUCT, LONG_AGO, "New-Vaccine")).orThrow();

    Verdict verdict = authority.verify(authority.issue(request));
    assertThat(Json.tree(verdict.claims()).at("/codeNames/New-Vaccine").asText())
        .isEqualTo("Specimen New-Vaccine");
    assertThat(issue(Dccs.vaccination(authority.clock)).problem())
        .contains("\"EU/1/20/1528\" is not in the value set vaccines-covid-19-names of 2022-01-01");
  }

  @Test
  void inactiveCodeIsNotIssued() throws IOException {
    ObjectNode set = Dccs.valueSet(CodeSystem.DEVICE, LONG_AGO, "1");
    set.withObject("/valueSetValues/1").put("active", false);
    load(set).orThrow();

    assertThat(issue(Dccs.antigenTest(authority.clock, "1")).problem())
        .contains("no longer active");
  }

  @Test
  void removedDeviceIsRefusedAtOnceAndItsTestsCountFor72HoursMore() throws Exception {
    load(Dccs.valueSet(CodeSystem.DEVICE, LONG_AGO, "1", "2")).orThrow();
    Bytes removed = authority.issue(Dccs.antigenTest(authority.clock, "1"));
    Bytes kept = authority.issue(Dccs.antigenTest(authority.clock, "2"));

    load(Dccs.valueSet(CodeSystem.DEVICE, LocalDate.now(authority.clock), "2")).orThrow();

    assertThat(issue(Dccs.antigenTest(authority.clock, "1").put("dob", "")).status())
        .isEqualTo(400);
    authority.clock.advance(Duration.ofHours(71));
    assertThat(authority.verify(removed).status()).isEqualTo(Status.VALID);
    authority.clock.advance(Duration.ofHours(2));
    assertThat(authority.verify(removed).reason().code()).isEqualTo("dcc-device");
    assertThat(authority.verify(kept).status()).isEqualTo(Status.VALID);
  }

  @Test
  void loadingLateDoesNotProlongThe72Hours() throws Exception {
    load(Dccs.valueSet(CodeSystem.DEVICE, LONG_AGO, "1", "2")).orThrow();
    Bytes code = authority.issue(Dccs.antigenTest(authority.clock, "1"));

    load(Dccs.valueSet(CodeSystem.DEVICE, LONG_AGO.plusDays(1), "2")).orThrow();

    assertThat(authority.verify(code).reason().code()).isEqualTo("dcc-device");
  }

  @Test
  void sameSetChangesNothingAndAnOlderOneIsRefused() throws IOException {
    ObjectNode set = Dccs.valueSet(CodeSystem.PRODUCT, LONG_AGO, "A");

    assertThat(load(set).status()).isEqualTo(201);
    assertThat(load(set).status()).isEqualTo(200);
    assertThat(load(Dccs.valueSet(CodeSystem.PRODUCT, LONG_AGO.minusDays(1), "B")).status())
        .isEqualTo(409);
    assertThat(authority.api.get("/v1/value-sets/" + CodeSystem.PRODUCT.id()).json())
        .isEqualTo(set);
  }

  @Test
  void brokenSetIsRefusedWithItsField() throws IOException {
    ObjectNode nameless = Dccs.valueSet(CodeSystem.PRODUCT, LONG_AGO, "A");
    nameless.withObject("/valueSetValues/A").remove("display");
    String[] tooMany =
        IntStream.rangeClosed(0, ValueSet.MAX_VALUES)
            .mapToObj(Integer::toString)
            .toArray(String[]::new);

    assertThat(load(nameless).problem()).startsWith("valueSetValues.A.display: ");
    assertThat(load(nameless.put("valueSetId", "../x")).problem()).startsWith("valueSetId: ");
    assertThat(load(Dccs.valueSet(CodeSystem.DEVICE, LONG_AGO, tooMany)).problem())
        .contains("1 to 2000");
    assertThat(authority.services.dcc().valueSets().ids()).isEmpty();
  }

  @Test
  void namesOutlastTheSweepAndComeBackWithARebuild() throws Exception {
    load(Dccs.valueSet(CodeSystem.PRODUCT, LONG_AGO, "A")).orThrow();
    Bytes hash = authority.publish().attachments().get(Vocabulary.ATTACHMENT);
    String file = TrustList.SEGMENTS_PATH + hash.hex();
    for (int sweep = 0; sweep < 2; sweep++) {
      authority.clock.advance(Duration.ofHours(2));
      authority.publish();
    }
    assertThat(authority.backend.site().read(file).map(JvmCrypto::digest)).contains(hash);

    authority.backend.site().delete(file);
    authority.services.publisher().rebuild();

    assertThat(authority.backend.site().read(file).map(JvmCrypto::digest)).contains(hash);
  }

  private Reply load(ObjectNode set) throws IOException {
    return authority.api.post("/v1/value-sets", set);
  }

  private Reply issue(ObjectNode request) throws IOException {
    return authority.api.post("/v1/cards", request);
  }
}
