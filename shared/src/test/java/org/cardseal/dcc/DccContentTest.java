package org.cardseal.dcc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cardseal.dcc.Specimen.EXPIRES;
import static org.cardseal.dcc.Specimen.ISSUED;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.upokecenter.cbor.CBORObject;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.cardseal.credential.Message;
import org.cardseal.credential.Status;
import org.cardseal.testing.TestKey;
import org.cardseal.trust.Signer;
import org.cardseal.trust.TrustStore;
import org.cardseal.verify.Check;
import org.cardseal.verify.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is made of a certificate whose seal is sound. */
class DccContentTest {
  private static final TestKey KEY = TestKey.create();

  private final Specimen specimen = new Specimen("v", KEY);

  @Test
  void claimsAreTheSignedFieldsWithTheTokensDates() throws IOException {
    Verdict verdict = verify(specimen, ISSUED);
    JsonNode claims = new ObjectMapper().readTree(verdict.toJson()).get("claims");
    assertThat(verdict.warnings()).isEmpty();
    assertThat(claims.at("/nam/fn").asText()).isEqualTo("Példa");
    assertThat(claims.at("/v/0/dn").intValue()).isEqualTo(2);
    assertThat(claims.at("/issuingCountry").asText()).isEqualTo("HU");
    assertThat(claims.at("/issuedAt").asText()).isEqualTo("2027-03-01T10:00:00Z");
    assertThat(claims.at("/expiresAt").asText()).isEqualTo("2027-06-09T10:00:00Z");
    assertThat(claims.at("/codeNames/1119349007").asText()).isEqualTo("SARS-CoV-2 mRNA vaccine");
  }

  @Test
  void isValidOnAClockFiveMinutesSlowAndThroughItsLastSecond() {
    assertThat(verify(specimen, ISSUED - 301).status()).isEqualTo(Status.NOT_YET_VALID);
    assertThat(verify(specimen, ISSUED - 300).status()).isEqualTo(Status.VALID);
    assertThat(verify(specimen, EXPIRES).status()).isEqualTo(Status.VALID);
    assertThat(verify(specimen, EXPIRES + 1).status()).isEqualTo(Status.EXPIRED);
  }

  @Test
  void doesNotOutliveItsSigner() {
    TrustStore trust = trusting(Specimen.signer(KEY.thumbprint(), KEY.publicKey(), ISSUED + 5));
    assertThat(Specimen.verify(specimen.text(), trust, ISSUED + 5).status())
        .isEqualTo(Status.VALID);
    assertThat(Specimen.verify(specimen.text(), trust, ISSUED + 6).status())
        .isEqualTo(Status.SIGNER_EXPIRED);
  }

  @Test
  void timesMayBeFloatsOrTagged() {
    specimen.claims.Set(6, ISSUED + 0.5).Set(4, CBORObject.FromObject(EXPIRES).WithTag(1));
    assertThat(verify(specimen, ISSUED).status()).isEqualTo(Status.VALID);
    assertThat(verify(specimen, EXPIRES + 1).status()).isEqualTo(Status.EXPIRED);
  }

  @Test
  void withoutAnExpiryItIsMalformed() {
    specimen.claims.Set(4, Double.POSITIVE_INFINITY);
    assertThat(verify(specimen, ISSUED).status()).isEqualTo(Status.MALFORMED);
    specimen.claims.Remove(CBORObject.FromObject(4));
    assertThat(verify(specimen, ISSUED).reason().text()).contains("exp is missing");
  }

  @Test
  void harmlessTypesAreConvertedInSilence() {
    specimen.certificate.Set("t", CBORObject.Null);
    specimen.entry.Set("dn", 2.0).Set("dt", CBORObject.FromObject("2027-02-20").WithTag(1004));
    assertThat(verify(specimen, ISSUED).warnings()).isEmpty();
  }

  @Test
  void departuresFromTheSchemaAreOneWarningThatNamesTheFields() {
    specimen.certificate.Set("dob", "1980-05-01T00:00:00").get("nam").Set("fnt", "Példa");
    specimen.entry.Set("dn", "2").Set("dt", "2027-02-30").Remove("is");
    specimen.certificate.Set("v", specimen.entry);
    Verdict verdict = verify(specimen, ISSUED);
    assertThat(verdict.status()).isEqualTo(Status.VALID);
    assertThat(verdict.warnings())
        .flatExtracting(Message::arguments)
        .containsExactly("nam.fnt, dob, v/t/r, v.is, v.dn, v.dt");
  }

  @ParameterizedTest
  @CsvSource({
    "t, 1.3.6.1.4.1.1847.2021.1.1, VALID",
    "v, 1.3.6.1.4.1.1847.2021.1.2, VALID",
    "r, 1.3.6.1.4.1.0.1847.2021.1.3, VALID",
    "v, 1.3.6.1.4.1.1847.2021.1.1, WRONG_KEY_USAGE",
    "t, 1.3.6.1.4.1.0.1847.2021.1.3, WRONG_KEY_USAGE",
    "r, 1.3.6.1.5.5.7.3.2, VALID"
  })
  void keyUsageLimitsASignerToItsKinds(String group, String purpose, Status expected) {
    assertThat(statusUnder(purpose, new Specimen(group, KEY))).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "vv", "vt", "vtr"})
  void anythingButOneEntryIsMalformedThoughTheSealIsSound(String groups) {
    specimen.certificate.Remove("v");
    for (String group : groups.chars().mapToObj(Character::toString).toList()) {
      CBORObject entries = specimen.certificate.GetOrDefault(group, CBORObject.NewArray());
      specimen.certificate.Set(group, entries.Add(Specimen.entry(group)));
    }
    Verdict verdict = verify(specimen, ISSUED);
    assertThat(verdict.status()).isEqualTo(Status.MALFORMED);
    assertThat(verdict.reason().text()).contains("exactly one vaccination, test or recovery");
    assertThat(verdict.result(Check.SIGNATURE)).isEqualTo(Check.Result.PASS);
    assertThat(verdict.warnings()).isEmpty();
  }

  @Test
  void aCardsSignerMayNotSealCertificates() {
    assertThat(
            Specimen.verify(specimen.text(), trusting(KEY.signer("", "parking")), ISSUED).status())
        .isEqualTo(Status.WRONG_KEY_USAGE);
  }

  @Test
  void aPositiveTestIsPointedOut() {
    Specimen test = new Specimen("t", KEY);
    assertThat(verify(test, ISSUED).warnings()).isEmpty();
    test.entry.Set("tr", CodeSystem.DETECTED);
    assertThat(verify(test, ISSUED).warnings())
        .extracting(Message::code)
        .containsExactly("dcc-detected");
  }

  @ParameterizedTest
  @CsvSource({"2027-03-02, 1", "2027-03-03, 0", "2027-04-01, 0", "2027-04-02, 1"})
  void aRecoveryOutsideItsOwnDatesIsPointedOut(String day, int warnings) {
    long noon = Instant.parse(day + "T12:00:00Z").getEpochSecond();
    assertThat(verify(new Specimen("r", KEY), noon).warnings()).hasSize(warnings);
  }

  private static Status statusUnder(String purpose, Specimen specimen) {
    Signer signer = Specimen.signer(KEY.thumbprint(), KEY.publicKey(), EXPIRES, purpose);
    return Specimen.verify(specimen.text(), trusting(signer), ISSUED).status();
  }

  private static Verdict verify(Specimen specimen, long at) {
    return Specimen.verify(specimen.text(), trusting(KEY.signer("", "dcc")), at);
  }

  private static TrustStore trusting(Signer signer) {
    return TrustStore.withoutRevocation(List.of(signer));
  }
}
