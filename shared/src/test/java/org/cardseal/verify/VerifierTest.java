package org.cardseal.verify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.Zlib;
import org.cardseal.card.Card;
import org.cardseal.card.CardFormat;
import org.cardseal.credential.Message;
import org.cardseal.credential.Status;
import org.cardseal.testing.TestData;
import org.cardseal.testing.TestKey;
import org.cardseal.testing.TestSite;
import org.cardseal.time.Day;
import org.cardseal.trust.Scope;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.Signer;
import org.cardseal.trust.TrustException;
import org.cardseal.trust.TrustStore;
import org.cardseal.verify.Check.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The checks after the signature, in their order. */
class VerifierTest {
  private static final Bytes RID = TestData.hex("00112233445566778899aabbccddeeff");
  private static final String NOON = "2027-06-15T12:00:00Z";

  private final TestKey key = TestKey.create();
  private final Signer signer = key.signer("cards", "disability");
  private final TestSite site = new TestSite();

  private Bytes card(String lastDay) {
    return named("Példa", lastDay);
  }

  private Bytes named(String familyName, String lastDay) {
    Card card = new Card("SPECIMEN-1", RID, "Minta", familyName, Day.parse(lastDay, "exp"));
    return CardFormat.DISABILITY.seal(card, key.thumbprint(), key);
  }

  private static long second(String time) {
    return OffsetDateTime.parse(time).toEpochSecond();
  }

  private static Verdict verify(TrustStore trust, Bytes code, String time) {
    return Verifier.create(trust).verify(code.toArray(), OffsetDateTime.parse(time));
  }

  private static TrustStore only(Signer... signers) {
    return TrustStore.withoutRevocation(List.of(signers));
  }

  /** A list issued at noon and fresh for a day, in which {@code scope} has revoked the card. */
  private TrustStore revokedBy(String scope) throws TrustException {
    long noon = second(NOON);
    List<Bytes> revoked = List.of(site.segment(List.of(RID), List.of()));
    site.publish(
        noon,
        List.of(signer),
        Stream.of("cards", "neighbour")
            .map(
                id ->
                    new Scope(
                        new ScopeId(id),
                        noon,
                        Long.MAX_VALUE,
                        id.equals(scope) ? revoked : List.of()))
            .toArray(Scope[]::new));
    return site.store();
  }

  @ParameterizedTest
  @CsvSource({
    "2031-12-30T23:59:59Z, VALID",
    "2031-12-31T00:00:00Z, EXPIRED",
    "2031-12-30T23:59:59-11:00, VALID",
    "2031-12-31T00:00:00+14:00, EXPIRED"
  })
  void cardIsValidThroughItsLastDayWhereItIsChecked(String time, Status status) {
    assertThat(verify(only(signer), card("2031-12-30"), time).status()).isEqualTo(status);
  }

  @ParameterizedTest
  @CsvSource({
    "2025-12-31T23:54:59Z, NOT_YET_VALID",
    "2025-12-31T23:55:00Z, VALID",
    "2040-01-01T00:00:00Z, VALID",
    "2040-01-01T00:00:01Z, SIGNER_EXPIRED"
  })
  void signerIsAcceptedOnAClockFiveMinutesSlowAndThroughItsLastSecond(String time, Status status) {
    assertThat(verify(only(signer), card("2045-01-01"), time).status()).isEqualTo(status);
  }

  @Test
  void cardThatPassedThroughATextEditorIsMalformedAndTheCopyIsSuspected() {
    Bytes code = card("2031-12-30");
    for (Bytes copy :
        List.of(Bytes.utf8(new String(code.toArray(), UTF_8)), code.concat(Bytes.utf8("\r\n")))) {
      Verdict verdict = verify(only(signer), copy, NOON);
      assertThat(verdict.status()).isEqualTo(Status.MALFORMED);
      assertThat(verdict.warnings()).extracting(Message::code).containsExactly("damaged-copy");
    }
    Bytes whole = Bytes.utf8("ED1:MDOC:").concat(Zlib.deflate(Bytes.utf8("no card")));
    assertThat(verify(only(signer), whole, NOON).warnings()).isEmpty();
  }

  @Test
  void extendedSignerOutlivesItsCertificate() {
    Signer extended =
        new Signer(
            key.thumbprint(),
            key.publicKey(),
            0,
            1,
            second(NOON),
            signer.issuer(),
            signer.permissions(),
            List.of(),
            ScopeId.NONE);
    assertThat(verify(only(extended), card("2031-12-30"), NOON).status()).isEqualTo(Status.VALID);
  }

  @Test
  void cardSealedByAKeyThatIsListedForNoTypeLooksAsIfTheKeyWereNotListed() {
    Bytes card = card("2031-12-30");
    assertThat(verify(only(key.signer("")), card, NOON).toJson())
        .isEqualTo(verify(only(), card, NOON).toJson());
  }

  @Test
  void signerOfParkingCardsCannotSealADisabilityCard() {
    assertThat(verify(only(key.signer("", "parking")), card("2031-12-30"), NOON).status())
        .isEqualTo(Status.WRONG_KEY_USAGE);
  }

  @Test
  void revokedComesBeforeExpiredAndBothChecksRun() throws Exception {
    Verdict verdict = verify(revokedBy("cards"), card("2027-01-01"), NOON);
    assertThat(verdict.status()).isEqualTo(Status.REVOKED);
    assertThat(verdict.result(Check.VALIDITY)).isEqualTo(Result.FAIL);
    assertThat(verdict.result(Check.REVOCATION)).isEqualTo(Result.FAIL);
  }

  @Test
  void anotherAuthoritysRevocationDoesNotCount() throws Exception {
    assertThat(verify(revokedBy("neighbour"), card("2031-12-30"), NOON).status())
        .isEqualTo(Status.VALID);
  }

  @Test
  void staleDataCannotTellAndSaysHowOldItIs() throws Exception {
    TrustStore trust = revokedBy("nobody");
    assertThat(verify(trust, card("2031-12-30"), "2027-06-16T12:00:00Z").status())
        .isEqualTo(Status.VALID);
    Verdict late = verify(trust, card("2031-12-30"), "2027-06-16T12:00:01Z");
    assertThat(late.status()).isEqualTo(Status.STATUS_UNKNOWN);
    assertThat(late.reason().text()).contains(NOON);
    assertThat(late.result(Check.REVOCATION)).isEqualTo(Result.UNKNOWN);
  }

  @Test
  void knownRevocationOutlastsTheListsFreshness() throws Exception {
    assertThat(verify(revokedBy("cards"), card("2031-12-30"), "2030-01-01T00:00:00Z").status())
        .isEqualTo(Status.REVOKED);
  }

  @Test
  void clockBehindTheListGetsAWarning() throws Exception {
    TrustStore trust = revokedBy("nobody");
    assertThat(verify(trust, card("2031-12-30"), "2027-06-15T11:55:00Z").warnings()).isEmpty();
    assertThat(verify(trust, card("2031-12-30"), "2027-06-15T11:54:59Z").warnings())
        .extracting(Message::code)
        .containsExactly("clock-behind");
  }

  @Test
  void jsonHasTheDocumentedForm() throws Exception {
    ObjectMapper json = new ObjectMapper();
    assertThat(json.readTree(verify(only(signer), card("2026-05-31"), NOON).toJson("a.png")))
        .isEqualTo(
            json.readTree(
                """
                {"file": "a.png", "status": "EXPIRED", "reason": "The card expired on 2026-05-31.",
                 "type": "disability",
                 "checks": {"format": "pass", "signature": "pass", "signer": "pass",
                            "validity": "fail", "revocation": "skipped"},
                 "issuer": {"name": "Specimen Authority", "country": "HU", "qualified": false},
                 "claims": {"serial": "SPECIMEN-1", "givenName": "Minta", "familyName": "Példa",
                            "expires": "2026-05-31"},
                 "warnings": [],
                 "codes": {"reason": {"code": "expired", "arguments": ["2026-05-31"]},
                           "warnings": []}}
                """));
  }

  @Test
  void jsonKeepsANameAsTextAndOutOfTheTerminalsControl() throws Exception {
    String name = "\"\\\n" + (char) 0x1b + "[2J" + (char) 0x202e + "</script>";
    Verdict verdict = verify(only(signer), named(name, "2031-12-30"), NOON);
    JsonNode parsed = new ObjectMapper().readTree(verdict.toJson());
    assertThat(parsed.at("/claims/familyName").asText()).isEqualTo(name);
    assertThat(verdict.toJson()).matches("[ -~]+");
    assertThat(verdict.toString()).doesNotContain("Minta", "script");
  }

  @Test
  void unknownSignersCardDisclosesNothing() {
    Verdict verdict =
        verify(only(TestKey.create().signer("", "disability")), card("2031-12-30"), NOON);
    assertThat(verdict.status()).isEqualTo(Status.UNKNOWN_SIGNER);
    assertThat(verdict.toJson()).doesNotContain("claims", "Minta", "SPECIMEN-1");
  }
}
