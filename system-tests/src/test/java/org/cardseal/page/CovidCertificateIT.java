package org.cardseal.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cardseal.bytes.Bytes;
import org.cardseal.cbor.Cbor;
import org.cardseal.cbor.CborMap;
import org.cardseal.credential.Status;
import org.cardseal.crypto.Algorithm;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.dcc.CodeSystem;
import org.cardseal.dcc.Cwt;
import org.cardseal.dcc.DccFormat;
import org.cardseal.dcc.Vocabulary;
import org.cardseal.testing.DccCase;
import org.cardseal.testing.Tally;
import org.cardseal.testing.TestKey;
import org.cardseal.testing.TestSite;
import org.cardseal.trust.Scope;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.Signer;
import org.cardseal.trust.TrustList;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** COVID certificates in the page. */
@Tag("browser")
class CovidCertificateIT {
  private final TestKey key = TestKey.create();

  @Test
  void memberStatesCasesMeetTheirExpectationsForDecodingAndSignature() throws Exception {
    List<DccCase> cases = DccCase.all();
    List<Signer> signers = cases.stream().map(DccCase::signer).distinct().toList();
    List<CheckPage.Question> questions =
        cases.stream()
            .map(sample -> new CheckPage.Question(Bytes.utf8(sample.text()), sample.clock()))
            .toList();
    Tally tally = new Tally(Map.of());
    try (StaticHost host = StaticHost.trusting(signers, Town.NOW);
        CheckPage page = CheckPage.open(host.url(), Town.NOW)) {
      List<JsonNode> verdicts = SameVerdicts.on(page, host, questions);
      Set<String> drawn = new HashSet<>();
      for (int i = 0; i < cases.size(); i++) {
        DccCase sample = cases.get(i);
        JsonNode checks = verdicts.get(i).get("checks");
        boolean sealed = checks.get("signature").asText().equals("pass");
        tally.record(sample, "DECODE", checks.get("format").asText().equals("pass"));
        tally.record(sample, "VERIFY", sealed);
        if (verdicts.get(i).has("claims") && drawn.add(sample.name().substring(0, 2))) {
          page.check("code.txt", questions.get(i).code());
          assertThat(page.page().locator("#claims dd").allInnerTexts())
              .as("the first certificate of each country is drawn: %s", sample.name())
              .hasSizeGreaterThan(4)
              .noneMatch(value -> value.matches(".*(undefined|\\[object|Invalid Date).*"));
        }
      }
    }
    tally.conclude("dgc-testdata in Chromium: " + cases.size() + " cases");
  }

  @Test
  void codesAreShownByTheirNamesFromTheValueSetsEvenOffline() throws IOException {
    Bytes vaccination =
        sealed(
            "v",
            Map.of(
                "vp",
                "1119349007",
                "mp",
                "EU/0/00/0000",
                "ma",
                "ORG-0",
                "dn",
                2,
                "sd",
                3,
                "dt",
                "2027-02-20"));
    try (StaticHost host = hostWithValueSets();
        CheckPage page = CheckPage.open(host.url(), Town.NOW)) {
      page.awaitInstalled();
      host.stop();
      page.reload();
      assertThat(page.checkPictureOf(vaccination)).isEqualTo(Status.VALID);
      assertThat(page.text())
          .contains(
              "Valid Vaccination – EU Digital COVID Certificate",
              "with an identity document",
              "Name as in a passport PELDA<<MINTA Date of birth 1980-05",
              "Dose 2/3 Vaccinated on 20 February 2027 Vaccine Specimen Vaccine",
              "Manufacturer ORG-0 Disease COVID-19 Country Austria")
          .doesNotContain("EU/0/00/0000", "840539006");
      Looks.inspect(page, "vaccination");
    }
  }

  @Test
  void positiveTestIsHeadedAsOneAndIsNotGreen() throws IOException {
    Bytes test =
        sealed(
            "t",
            Map.of(
                "tt",
                CodeSystem.NUCLEIC_ACID_TEST,
                "sc",
                "2027-06-15T09:00:00Z",
                "tr",
                CodeSystem.DETECTED,
                "tc",
                "Specimen Centre"));
    try (StaticHost host = hostWithValueSets();
        CheckPage page = CheckPage.open(host.url(), Town.NOW)) {
      assertThat(page.check("code.txt", test)).isEqualTo(Status.VALID);
      assertThat(page.text("#verdict"))
          .startsWith("Positive test Test: Detected")
          .contains("The seal is genuine")
          .doesNotContain("in force");
      assertThat(page.page().getAttribute("#verdict", "data-answer")).isEqualTo("caution");
      Looks.inspect(page, "positive");
      assertThat(page.text("#claims")).contains("Test result Detected Sample taken 15 June 2027");
    }
  }

  @Test
  void textIsReadHoweverAnEditorSavedIt() throws IOException {
    Bytes code = recovery("2027-05-12");
    String text = "\ufeff" + new String(code.toArray(), UTF_8) + "\r\n";
    try (StaticHost host = hostWithValueSets();
        CheckPage page = CheckPage.open(host.url(), Town.NOW)) {
      for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
        assertThat(page.check("code.txt", Bytes.of(text.getBytes(charset))))
            .as(charset.name())
            .isEqualTo(Status.VALID);
      }
      assertThat(page.text("#claims")).contains("Valid until 1 October 2027");
    }
  }

  @Test
  void recoveryOutsideItsOwnDatesIsHeadedAsSuch() throws IOException {
    try (StaticHost host = hostWithValueSets();
        CheckPage page = CheckPage.open(host.url(), Town.NOW)) {
      assertThat(page.check("code.txt", recovery("2027-06-16"))).isEqualTo(Status.VALID);
      assertThat(page.text("#verdict"))
          .startsWith("Recovery does not count today")
          .contains("from 16 June 2027");
      page.check("code.txt", recovery("2027-06-15"));
      assertThat(page.text("#verdict")).startsWith("Valid Recovery");
    }
  }

  @Test
  void phoneHasAFieldForTextWhichMailMayHaveWrapped() throws IOException {
    String text = new String(recovery("2027-05-12").toArray(), UTF_8);
    String wrapped = text.replaceAll("(.{72})", "$1\n> ").replace(' ', '\u00a0');
    try (StaticHost host = hostWithValueSets();
        CheckPage page =
            CheckPage.open(
                Chromium.device(Chromium.phone().setIsMobile(true).setHasTouch(true)),
                host.url(),
                Town.NOW)) {
      assertThat(type(page, wrapped)).isEqualTo(Status.VALID);
      assertThat(page.page().inputValue("textarea")).isEmpty();
      for (String damaged : List.of(wrapped.substring(0, 200), text.substring(9))) {
        type(page, damaged);
        assertThat(page.text()).contains("Cannot tell", "Copy the whole text again");
      }
      Looks.inspect(page, "damaged-text");
    }
  }

  @Test
  void slowClockDoesNotTurnANewCertificateRed() throws IOException {
    Bytes code = recovery("2027-05-12");
    OffsetDateTime issued = Town.NOW.minusHours(1);
    try (StaticHost host = hostWithValueSets();
        CheckPage page = CheckPage.open(host.url(), issued.minusMinutes(2))) {
      assertThat(page.check("code.txt", code)).isEqualTo(Status.VALID);
      page.setClock(issued.minusMinutes(6));
      assertThat(page.check("code.txt", code)).isEqualTo(Status.NOT_YET_VALID);
      assertThat(page.text("#answer")).isEqualTo("Cannot tell");
      assertThat(page.text("#advice")).contains("Set the date and time");
    }
  }

  private static Status type(CheckPage page, String text) {
    page.page().getByLabel("Or paste a COVID certificate’s text").fill(text);
    page.page().getByText("Check the text").click();
    return page.status();
  }

  private Bytes recovery(String firstDay) {
    return sealed("r", Map.of("fr", "2027-05-01", "df", firstDay, "du", "2027-10-01"));
  }

  private StaticHost hostWithValueSets() throws IOException {
    Bytes valueSets =
        Vocabulary.encode(
            Map.of(CodeSystem.PRODUCT, Map.of("EU/0/00/0000", "Specimen Vaccine")), Map.of());
    Bytes hash = JvmCrypto.digest(valueSets);
    CborMap attachments = CborMap.EMPTY.with(Vocabulary.ATTACHMENT, Cbor.of(hash));
    long now = Town.NOW.toEpochSecond();
    TrustList list =
        new TrustList(
            1,
            now,
            now + 60,
            List.of(key.signer("hu", "dcc")),
            List.of(new Scope(new ScopeId("hu"), now, now + 60, List.of())),
            CborMap.EMPTY.with(TrustList.ATTACHMENTS, attachments));
    TestSite site = new TestSite();
    site.files.put(TrustList.PATH, list.sign(site.anchor, List.of()));
    site.files.put(TrustList.SEGMENTS_PATH + hash.hex(), valueSets);
    return new StaticHost(site);
  }

  private Bytes sealed(String group, Map<String, Object> members) {
    Map<String, Object> entry = new HashMap<>(members);
    entry.putAll(
        Map.of(
            "tg", CodeSystem.COVID_19,
            "co", "AT",
            "is", "Specimen Authority",
            "ci", "URN:UVCI:01:AT:SPECIMEN1"));
    Map<String, String> name = Map.of("fn", "Példa", "fnt", "PELDA", "gn", "Minta", "gnt", "MINTA");
    Map<String, Object> certificate =
        Map.of("ver", "1.3.0", "dob", "1980-05", "nam", name, group, List.of(entry));
    long now = Town.NOW.toEpochSecond();
    Cwt token = new Cwt("AT", now - 3600, now + 86_400, cbor(certificate).asMap("a certificate"));
    return DccFormat.HC1
        .seal(token, Algorithm.ECDSA, key.thumbprint(), key, new JvmCrypto())
        .code();
  }

  private static Cbor cbor(Object value) {
    if (value instanceof Map<?, ?> members) {
      Map<Cbor, Cbor> encoded = new HashMap<>();
      members.forEach((name, member) -> encoded.put(cbor(name), cbor(member)));
      return new CborMap(encoded);
    }
    if (value instanceof List<?> items) {
      return Cbor.array(items, CovidCertificateIT::cbor);
    }
    return value instanceof Integer number ? Cbor.of(number.longValue()) : Cbor.of((String) value);
  }
}
