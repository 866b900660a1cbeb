package org.cardseal.dcc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cardseal.dcc.Specimen.IDENTIFIER;
import static org.cardseal.dcc.Specimen.ISSUED;

import com.upokecenter.cbor.CBORObject;
import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.bouncycastle.asn1.nist.NISTNamedCurves;
import org.bouncycastle.util.BigIntegers;
import org.cardseal.bytes.Bytes;
import org.cardseal.cbor.Cbor;
import org.cardseal.cbor.CborMap;
import org.cardseal.credential.Status;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.testing.MemoryCache;
import org.cardseal.testing.TestKey;
import org.cardseal.testing.TestSite;
import org.cardseal.trust.Scope;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.TrustException;
import org.cardseal.trust.TrustFile;
import org.cardseal.trust.TrustList;
import org.cardseal.trust.TrustStore;
import org.cardseal.trust.TrustSync;
import org.cardseal.verify.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Revocations and value sets, as they reach a verifier through the trust list. */
class DccTrustListTest {
  private static final TestKey KEY = TestKey.create();
  private static final long FRESH_UNTIL = ISSUED + 30 * 86_400;
  private static final long WITHDRAWN = ISSUED + 60;

  private final TestSite site = new TestSite();

  @ParameterizedTest
  @CsvSource({"'', REVOKED", "HU, REVOKED", "AT, REVOKED", "DE, VALID"})
  void isRevokedByItsIdentifierAloneOrAfterEitherCountry(String country, Status expected)
      throws TrustException {
    TrustStore trust = revoking(Bytes.utf8(country + IDENTIFIER));
    assertThat(Specimen.verify(new Specimen("v", KEY).text(), trust, ISSUED).status())
        .isEqualTo(expected);
  }

  @Test
  void isRevokedByItsSignatureEvenWithTheOtherS() throws TrustException {
    Specimen specimen = new Specimen("v", KEY);
    CBORObject message = specimen.signed();
    Bytes signature = Bytes.of(message.get(3).GetByteString());
    TrustStore trust = revoking(signature.slice(0, 32));
    assertThat(Specimen.verify(Specimen.text(message), trust, ISSUED).status())
        .isEqualTo(Status.REVOKED);

    BigInteger s = new BigInteger(1, signature.slice(32, 64).toArray());
    byte[] otherS =
        BigIntegers.asUnsignedByteArray(32, NISTNamedCurves.getByName("P-256").getN().subtract(s));
    message.Set(3, signature.slice(0, 32).concat(Bytes.of(otherS)).toArray());
    assertThat(Specimen.verify(Specimen.text(message), trust, ISSUED).status())
        .isEqualTo(Status.REVOKED);
    assertThat(Specimen.verify(specimen.text(), trust, ISSUED).status()).isEqualTo(Status.VALID);
  }

  @Test
  void codesAreNamedFromTheAttachmentWhichIsFetchedOnce() throws TrustException {
    String path = publishValueSets();
    TrustSync sync = new TrustSync(site.anchors(), new JvmCrypto(), new MemoryCache());
    sync.refresh(site);
    Verdict verdict = Specimen.verify(testOn("9001"), sync.refresh(site), ISSUED);
    assertThat(verdict.toJson()).contains("\"9001\":\"Specimen Rapid Test\"");
    assertThat(site.fetched).containsOnlyOnce(path);
  }

  @Test
  void aTrustFileCarriesTheAttachment() throws IOException, TrustException {
    publishValueSets();
    Bytes file = TrustFile.pack(site, site.anchors(), new JvmCrypto());
    TrustStore trust =
        new TrustSync(site.anchors(), new JvmCrypto(), new MemoryCache())
            .refresh(TrustFile.open(file));
    assertThat(Specimen.verify(testOn("9001"), trust, ISSUED).toJson())
        .contains("Specimen Rapid Test");
  }

  @Test
  void aWithdrawnDeviceIsAcceptedFor72HoursAndAnUnlistedOneNever() throws TrustException {
    publishValueSets();
    TrustStore trust = site.store();
    long last = WITHDRAWN + 72 * 3600;
    assertThat(Specimen.verify(testOn("9002"), trust, last).status()).isEqualTo(Status.VALID);
    assertThat(Specimen.verify(testOn("9002"), trust, last + 1).reason().code())
        .isEqualTo("dcc-device");
    assertThat(Specimen.verify(testOn("9001"), trust, last + 1).status()).isEqualTo(Status.VALID);
    assertThat(Specimen.verify(testOn("9003"), trust, ISSUED).status()).isEqualTo(Status.EXPIRED);
  }

  @Test
  void aChangedAttachmentIsRefusedAndAntigenTestsAreThenUnknown() throws IOException {
    site.files.put(publishValueSets(), Vocabulary.encode(Map.of(), Map.of()));
    TrustSync sync = new TrustSync(site.anchors(), new JvmCrypto(), new MemoryCache());
    assertThatThrownBy(() -> sync.refresh(site))
        .hasMessageContaining("an attachment is not the one");
    TrustStore trust = sync.current().orElseThrow();
    assertThat(Specimen.verify(testOn("9001"), trust, ISSUED).status())
        .isEqualTo(Status.STATUS_UNKNOWN);
    assertThat(Specimen.verify(new Specimen("v", KEY).text(), trust, ISSUED).status())
        .isEqualTo(Status.VALID);
  }

  private static String testOn(String device) {
    Specimen specimen = new Specimen("t", KEY);
    specimen.entry.Set("ma", device);
    return specimen.text();
  }

  private TrustStore revoking(Bytes attribute) throws TrustException {
    Bytes segment = site.segment(List.of(JvmCrypto.digest(attribute).slice(0, 16)), List.of());
    site.publish(
        ISSUED,
        List.of(KEY.signer("hu", "dcc")),
        new Scope(new ScopeId("hu"), ISSUED, FRESH_UNTIL, List.of(segment)));
    return site.store();
  }

  /** Returns the attachment's path. */
  private String publishValueSets() {
    Bytes file =
        Vocabulary.encode(
            Map.of(
                CodeSystem.DEVICE,
                Map.of("9001", "Specimen Rapid Test", "9002", "Specimen Old Test")),
            Map.of("9002", WITHDRAWN));
    Bytes hash = JvmCrypto.digest(file);
    CborMap extras =
        CborMap.EMPTY.with(
            TrustList.ATTACHMENTS, CborMap.EMPTY.with(Vocabulary.ATTACHMENT, Cbor.of(hash)));
    List<Scope> scopes = List.of(new Scope(new ScopeId("hu"), ISSUED, FRESH_UNTIL, List.of()));
    TrustList list =
        new TrustList(1, ISSUED, FRESH_UNTIL, List.of(KEY.signer("hu", "dcc")), scopes, extras);
    site.files.put(TrustList.PATH, list.sign(site.anchor, List.of()));
    site.files.put(TrustList.SEGMENTS_PATH + hash.hex(), file);
    return TrustList.SEGMENTS_PATH + hash.hex();
  }
}
