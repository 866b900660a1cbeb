package org.cardseal.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cardseal.verify.Check.Result.FAIL;
import static org.cardseal.verify.Check.Result.PASS;
import static org.cardseal.verify.Check.Result.SKIPPED;

import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.credential.Status;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.testing.TestKey;
import org.cardseal.testing.TestSite;
import org.cardseal.testing.TicketFormat;
import org.cardseal.trust.Scope;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.TrustException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A type from outside the catalogue goes through each step, in the order of the steps. */
class FurtherFormatTest {
  private static final OffsetDateTime NOW = OffsetDateTime.parse("2027-06-15T12:00:00Z");

  private final TestKey key = TestKey.create();
  private final TestKey stranger = TestKey.create();
  private final TestKey ofAnotherType = TestKey.create();
  private final TestSite site = new TestSite();

  @BeforeEach
  void publish() {
    long now = NOW.toEpochSecond();
    Bytes segment = site.segment(List.of(TicketFormat.revocationEntry("LOST")), List.of());
    site.publish(
        now,
        List.of(key.signer("own", "ticket"), ofAnotherType.signer("own", "parking")),
        new Scope(new ScopeId("own"), now, now + 60, List.of(segment)));
  }

  private static Bytes ticket(String serial, TestKey key) {
    return TicketFormat.seal(serial, key.thumbprint(), key);
  }

  private Verdict verify(Bytes code, Status status, Check.Result... results) throws TrustException {
    Verdict verdict =
        Formats.including(List.of(new TicketFormat()))
            .verifier(site.store(), new JvmCrypto())
            .verify(code.toArray(), NOW);
    assertThat(verdict.status()).isEqualTo(status);
    assertThat(Arrays.stream(Check.values()).map(verdict::result)).containsExactly(results);
    assertThat(verdict.type()).contains("ticket");
    return verdict;
  }

  @Test
  void builtInVerifierDoesNotKnowIt() throws Exception {
    assertThat(Verifier.create(site.store()).verify(ticket("T1", key).toArray(), NOW).status())
        .isEqualTo(Status.UNSUPPORTED);
  }

  @Test
  void codeThatIsCutShortIsMalformed() throws Exception {
    verify(
        ticket("T1", key).slice(0, 20), Status.MALFORMED, FAIL, SKIPPED, SKIPPED, SKIPPED, SKIPPED);
  }

  @Test
  void contentIsNotReadUnderAnUnknownSigner() throws Exception {
    verify(ticket("", stranger), Status.UNKNOWN_SIGNER, PASS, SKIPPED, FAIL, SKIPPED, SKIPPED);
  }

  @Test
  void contentIsNotReadUnderABadSignature() throws Exception {
    Bytes forged = TicketFormat.seal("", key.thumbprint(), stranger);
    verify(forged, Status.BAD_SIGNATURE, PASS, FAIL, SKIPPED, SKIPPED, SKIPPED);
  }

  @Test
  void sealedContentCanStillBeMalformed() throws Exception {
    Verdict verdict =
        verify(ticket("", key), Status.MALFORMED, FAIL, PASS, SKIPPED, SKIPPED, SKIPPED);
    assertThat(verdict.issuer()).isEmpty();
  }

  @Test
  void signerMustBeListedForTheType() throws Exception {
    verify(ticket("T1", ofAnotherType), Status.WRONG_KEY_USAGE, PASS, PASS, FAIL, PASS, PASS);
  }

  @Test
  void revocationCounts() throws Exception {
    verify(ticket("LOST", key), Status.REVOKED, PASS, PASS, PASS, PASS, FAIL);
  }

  @Test
  void credentialThatPassesEveryCheckIsValid() throws Exception {
    Verdict verdict = verify(ticket("T1", key), Status.VALID, PASS, PASS, PASS, PASS, PASS);
    assertThat(verdict.claims()).isEqualTo(Map.of("serial", "T1"));
  }
}
