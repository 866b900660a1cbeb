package org.cardseal.vehicle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cardseal.testing.VehicleKey.critical;

import java.io.IOException;
import java.math.BigInteger;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.DERBitString;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.DERSequence;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Certificate;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.asn1.x9.ECNamedCurveTable;
import org.cardseal.bytes.Bytes;
import org.cardseal.credential.Status;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.testing.TestData;
import org.cardseal.testing.TestSite;
import org.cardseal.testing.VehicleCards;
import org.cardseal.testing.VehicleCards.Style;
import org.cardseal.testing.VehicleKey;
import org.cardseal.trust.Certificates;
import org.cardseal.trust.Scope;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.Signer;
import org.cardseal.trust.TrustException;
import org.cardseal.trust.TrustStore;
import org.cardseal.trust.Update;
import org.cardseal.verify.Verdict;
import org.cardseal.verify.Verifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whose certificates count, and the ways round that must stay shut. */
class VehicleTrustTest {
  private static final String CURVE = "secp256r1";
  private static final VehicleKey CA = VehicleKey.ca(CURVE, "Specimen Authority");
  private static final VehicleKey KEY =
      CA.issue(CURVE, critical(Extension.keyUsage, new KeyUsage(KeyUsage.digitalSignature)));

  private final Map<String, Bytes> files = VehicleCards.issued(KEY, VehicleCards.values("V1"));
  private final List<Bytes> revoked = new ArrayList<>();

  @Test
  void theCertificateOnACardProvesNothing() throws Exception {
    VehicleKey namesake = VehicleKey.ca(CURVE, "Specimen Authority");
    Verdict verdict = verify(namesake.listed("own", "vehicle", "vehicle-ca"));
    assertThat(verdict.status()).isEqualTo(Status.UNKNOWN_SIGNER);
    assertThat(verdict.claims()).isEmpty();
  }

  @Test
  void aListedSignerCountsForItsTypesOnly() throws Exception {
    assertThat(verify(KEY.listed("own", "vehicle")).status()).isEqualTo(Status.VALID);
    assertThat(verify(KEY.listed("own", "parking"), CA.listed("ca", "vehicle-ca")).status())
        .isEqualTo(Status.WRONG_KEY_USAGE);
  }

  @Test
  void aCardUnderAWithdrawnKeyShowsNothingWhetherOrNotItsCaIsListed() throws Exception {
    assertShowsNothing(verify(KEY.listed("own")));
    assertShowsNothing(verify(KEY.listed("own"), CA.listed("own", "vehicle-ca")));
  }

  @Test
  void aWithdrawnKeyDoesNotEscapeToItsCaWithAMirroredCertificate() throws Exception {
    mirrorCertificates();
    assertShowsNothing(verify(KEY.listed("own"), CA.listed("own", "vehicle-ca")));
  }

  @Test
  void aWithdrawnKeyOnEitherSetOfFilesHidesBoth() throws Exception {
    VehicleKey second = CA.issue(CURVE);
    takeSetB(VehicleCards.foreign(second, Style.DER_P256));
    Signer ca = CA.listed("own", "vehicle-ca");
    assertShowsNothing(verify(ca, KEY.listed("own"), second.listed("own", "vehicle")));
    assertShowsNothing(verify(ca, KEY.listed("own", "vehicle"), second.listed("own")));
  }

  @ParameterizedTest
  @CsvSource({
    "vehicle-ca, VALID",
    "dcc-ca, UNKNOWN_SIGNER",
    "vehicle, UNKNOWN_SIGNER",
    "*, UNKNOWN_SIGNER"
  })
  void onlyACaListedForVehiclesVouchesForSigners(String type, Status status) throws Exception {
    assertThat(verify(CA.listed("ca", type)).status()).isEqualTo(status);
  }

  @Test
  void inABundleACaVouchesAndASignerDoesNot() {
    VehicleKey root = VehicleKey.ca("RSA", "Specimen Root");
    Verdict verdict =
        Checked.verify(root, VehicleCards.foreign(root.issue("RSA"), Style.WRAPPED_RSA));
    assertThat(verdict.status()).isEqualTo(Status.VALID);
    assertThat(verdict.issuer().orElseThrow().name()).isEqualTo("Specimen Root");
    assertThat(Checked.verify(KEY, VehicleCards.foreign(KEY.issue(CURVE), Style.DER_P256)).status())
        .isEqualTo(Status.UNKNOWN_SIGNER);
  }

  static List<Extension> otherUses() {
    return List.of(
        critical(Extension.keyUsage, new KeyUsage(KeyUsage.keyAgreement)),
        critical(Extension.basicConstraints, new BasicConstraints(true)),
        purpose("1.3.6.1.5.5.7.3.1"),
        purpose("1.3.6.1.4.1.1847.2021.1.2"),
        purpose("1.3.6.1.4.1.0.1847.2021.1.2"),
        critical(new ASN1ObjectIdentifier("2.999.1"), DERNull.INSTANCE));
  }

  @ParameterizedTest
  @MethodSource("otherUses")
  void aCertificateThatTheCaIssuedForAnotherUseSealsNoCard(Extension use) {
    assertThat(
            Checked.verify(CA, VehicleCards.foreign(CA.issue(CURVE, use), Style.DER_P256)).status())
        .isEqualTo(Status.WRONG_KEY_USAGE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.3.6.1.5.5.7.3.36", "2.999.2"})
  void aDocumentOrNationalPurposeIsAccepted(String oid) {
    VehicleKey key =
        CA.issue(
            CURVE, purpose(oid), critical(Extension.basicConstraints, new BasicConstraints(false)));
    assertThat(Checked.verify(CA, VehicleCards.foreign(key, Style.DER_P256)).status())
        .isEqualTo(Status.VALID);
  }

  @ParameterizedTest
  @CsvSource({
    "2026-01-01T10:15:29Z, NOT_YET_VALID, 0",
    "2026-01-01T10:15:30Z, VALID, 0",
    "2055-01-01T00:00:00Z, VALID, 0",
    "2055-01-01T00:00:01Z, VALID, 1"
  })
  void aSignerThatHasSinceExpiredIsAWarning(OffsetDateTime at, Status status, int warnings) {
    Signer ca = CA.listed("", "vehicle-ca");
    Signer timeless =
        new Signer(
            ca.thumbprint(),
            ca.publicKey(),
            0,
            Long.MAX_VALUE,
            Long.MAX_VALUE,
            ca.issuer(),
            ca.permissions(),
            List.of(),
            ScopeId.NONE);
    for (Signer listed : List.of(timeless, KEY.listed("", "vehicle"))) {
      Verdict verdict =
          Verifier.create(TrustStore.withoutRevocation(List.of(listed)))
              .verify(ChipFiles.pack(files).toArray(), at);
      assertThat(verdict.status()).isEqualTo(status);
      assertThat(Checked.warnings(verdict))
          .isEqualTo(Collections.nCopies(warnings, "signer-expired"));
    }
  }

  @ParameterizedTest
  @CsvSource({"2027-06-15, VALID", "2027-06-14, EXPIRED"})
  void aLimitedRegistrationIsValidThroughItsLastDay(String lastDay, Status status) {
    Map<String, String> values = VehicleCards.values("V1");
    values.put("H", lastDay);
    assertThat(Checked.verify(KEY, VehicleCards.issued(KEY, values)).status()).isEqualTo(status);
  }

  @Test
  void filesOfTwoCardsDoNotMakeAThird() {
    takeSetB(VehicleCards.issued(KEY, VehicleCards.values("V2")));
    Verdict verdict = Checked.verify(KEY, files);
    assertThat(verdict.status()).isEqualTo(Status.MALFORMED);
    assertThat(verdict.reason().text()).contains("come from different cards");
    assertThat(verdict.claims()).isEmpty();
  }

  @Test
  void fileBNeedsAListedVehicleSignerOfTheSameAuthority() throws Exception {
    VehicleKey second = CA.issue(CURVE);
    takeSetB(VehicleCards.foreign(second, Style.DER_P256));
    Signer first = KEY.listed("own", "vehicle");
    assertThat(verify(first).status()).isEqualTo(Status.UNKNOWN_SIGNER);
    assertThat(verify(first, second.listed("ca", "vehicle")).status())
        .isEqualTo(Status.UNKNOWN_SIGNER);
    assertThat(verify(first, second.listed("own", "dcc")).status())
        .isEqualTo(Status.WRONG_KEY_USAGE);
    Verdict verdict = verify(first, second.listed("own", "vehicle"));
    assertThat(verdict.status()).isEqualTo(Status.VALID);
    assertThat(Checked.warnings(verdict)).containsExactly("vehicle-unlinked");

    VehicleKey stranger = VehicleKey.selfSigned(CURVE, "Other Specimen Authority");
    takeSetB(VehicleCards.foreign(stranger, Style.DER_P256));
    TrustStore both = Certificates.trusting(KEY.pem() + stranger.pem());
    assertThat(Checked.verify(both, ChipFiles.pack(files)).status())
        .isEqualTo(Status.UNKNOWN_SIGNER);
  }

  @Test
  void aRevokedCardStaysRevokedWithItsSignatureMirroredAndPaddingAdded() throws Exception {
    files.put("E001.bin", mirrored(files.get("E001.bin").toArray()));
    files.put("D001.bin", files.get("D001.bin").concat(TestData.hex("00ff")));
    assertThat(verify(KEY.listed("own", "vehicle")).status()).isEqualTo(Status.VALID);
    revokeCard();
    Verdict verdict = verify(KEY.listed("own", "vehicle"));
    assertThat(verdict.status()).isEqualTo(Status.REVOKED);
    assertThat(verdict.toJson()).doesNotContainIgnoringCase(revoked.get(0).hex());
  }

  @Test
  void aRevokedCardDoesNotEscapeToItsCaWithAMirroredCertificate() throws Exception {
    mirrorCertificates();
    revokeCard();
    assertThat(verify(CA.listed("ca", "vehicle-ca")).status()).isEqualTo(Status.VALID);
    assertThat(verify(CA.listed("ca", "vehicle-ca"), KEY.listed("own", "vehicle")).status())
        .isEqualTo(Status.REVOKED);
  }

  @Test
  void aCovidSignerOverTheSameKeyDoesNotVoidItsCards() throws Exception {
    Signer real = KEY.listed("own", "dcc");
    Signer other =
        new Signer(
            JvmCrypto.digest(real.thumbprint()),
            real.publicKey(),
            real.notBefore(),
            real.notAfter(),
            real.acceptUntil(),
            real.issuer(),
            real.permissions(),
            real.keyPurposes(),
            real.scope());
    assertThat(verify(other, CA.listed("ca", "vehicle-ca")).status()).isEqualTo(Status.VALID);
  }

  @Test
  void aSourceCannotTakeOverASignerOfACaThatThePublisherTrusts() throws Exception {
    long now = Checked.NOW.toEpochSecond();
    Bytes direct = TestData.hex("01".repeat(8));
    Bytes followed = TestData.hex("02".repeat(8));
    TestSite site = new TestSite();
    Bytes ca =
        site.part(
            new Update(
                direct,
                now,
                now + 60,
                List.of(CA.listed("ca", "vehicle-ca")),
                null,
                null,
                null,
                null,
                null));
    Bytes stale =
        site.part(
            new Update(
                followed,
                1,
                2,
                List.of(KEY.listed("own", "vehicle")),
                List.of(followed),
                null,
                null,
                null,
                null));
    site.publishIndex(now, List.of(), List.of(stale));
    assertThat(Checked.verify(site.store(), ChipFiles.pack(files)).status())
        .isEqualTo(Status.STATUS_UNKNOWN);
    site.publishIndex(now, List.of(), List.of(stale, ca));
    assertThat(Checked.verify(site.store(), ChipFiles.pack(files)).status())
        .isEqualTo(Status.VALID);
  }

  @Test
  void aSignerThatItsCaRevokedVoidsItsCards() throws Exception {
    Certificate certificate = Certificate.getInstance(KEY.certificate().toArray());
    revoked.add(
        VehicleFormat.signerEntry(
            Bytes.of(certificate.getSerialNumber().getValue().toByteArray()), new JvmCrypto()));
    assertThat(verify(CA.listed("own", "vehicle-ca")).status()).isEqualTo(Status.REVOKED);
  }

  private static void assertShowsNothing(Verdict verdict) {
    assertThat(verdict.status()).isEqualTo(Status.UNKNOWN_SIGNER);
    assertThat(verdict.claims()).isEmpty();
    assertThat(verdict.issuer()).isEmpty();
  }

  /** Gives the card's certificates another thumbprint, under which they still verify. */
  private void mirrorCertificates() throws IOException {
    Certificate real = Certificate.getInstance(KEY.certificate().toArray());
    ASN1Encodable[] parts = {
      real.getTBSCertificate(),
      real.getSignatureAlgorithm(),
      new DERBitString(mirrored(real.getSignature().getOctets()).toArray())
    };
    Bytes twin = Bytes.of(new DERSequence(parts).getEncoded());
    files.put("C001.bin", twin);
    files.put("C011.bin", twin);
  }

  private void revokeCard() {
    revoked.add(
        new Registration(1, Registration.Edition.DIRECTIVE_2003, null, VehicleCards.values("V1"))
            .revocationEntry());
  }

  private void takeSetB(Map<String, Bytes> other) {
    List.of("D011.bin", "E011.bin", "C011.bin").forEach(name -> files.put(name, other.get(name)));
  }

  /** Judges the files by a list on which scope "own" holds the revocations, and "ca" none. */
  private Verdict verify(Signer... signers) throws TrustException {
    TestSite site = new TestSite();
    long now = Checked.NOW.toEpochSecond();
    site.publish(
        now,
        List.of(signers),
        new Scope(new ScopeId("own"), now, now + 60, List.of(site.segment(revoked, List.of()))),
        new Scope(new ScopeId("ca"), now, now + 60, List.of()));
    return Checked.verify(site.store(), ChipFiles.pack(files));
  }

  private static Extension purpose(String oid) {
    return critical(
        Extension.extendedKeyUsage,
        new ExtendedKeyUsage(KeyPurposeId.getInstance(new ASN1ObjectIdentifier(oid))));
  }

  /** The other valid form of an ECDSA signature: (r, n - s). */
  private static Bytes mirrored(byte[] der) throws IOException {
    ASN1Sequence pair = ASN1Sequence.getInstance(der);
    BigInteger s = ASN1Integer.getInstance(pair.getObjectAt(1)).getValue();
    ASN1Integer other = new ASN1Integer(ECNamedCurveTable.getByName(CURVE).getN().subtract(s));
    return Bytes.of(new DERSequence(new ASN1Encodable[] {pair.getObjectAt(0), other}).getEncoded());
  }
}
