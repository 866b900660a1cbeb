package org.cardseal.dcc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cardseal.dcc.Specimen.EXPIRES;
import static org.cardseal.dcc.Specimen.ISSUED;

import com.upokecenter.cbor.CBORObject;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.spec.MGF1ParameterSpec;
import java.security.spec.PSSParameterSpec;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.Zlib;
import org.cardseal.credential.Status;
import org.cardseal.testing.TestKey;
import org.cardseal.trust.Signer;
import org.cardseal.trust.TrustStore;
import org.cardseal.verify.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Annex I: from the text to a sound seal. */
class DccSealTest {
  private static final TestKey KEY = TestKey.create();
  private static final byte[] OTHER_KID = new byte[8];

  private final Specimen specimen = new Specimen("v", KEY);

  @ParameterizedTest
  @ValueSource(strings = {"%s", "%s\n", "%s\r\n", "\ufeff%s\r\n\r\n", " %s "})
  void whatEditorsPutAroundTheTextIsIgnored(String form) {
    assertThat(status(form.replace("%s", specimen.text()))).isEqualTo(Status.VALID);
  }

  @Test
  void spacesInsideTheTextAreKept() {
    String text =
        Stream.generate(specimen::text)
            .filter(code -> code.contains("  "))
            .findFirst()
            .orElseThrow();
    assertThat(status(text)).isEqualTo(Status.VALID);
  }

  @Test
  void aLaterContextIdentifierIsUnsupported() {
    assertThat(status(specimen.text().replace("HC1:", "HC2:"))).isEqualTo(Status.UNSUPPORTED);
  }

  @Test
  void theTagsAreOptionalButNoOthersAreAllowed() {
    CBORObject message = specimen.signed();
    assertThat(status(Specimen.text(message))).isEqualTo(Status.VALID);
    assertThat(status(Specimen.text(message.WithTag(18).WithTag(61)))).isEqualTo(Status.VALID);
    assertThat(status(Specimen.text(message.WithTag(17)))).isEqualTo(Status.MALFORMED);
  }

  @Test
  void bothParametersMayBeUnprotected() {
    specimen.unprotected.Add(1, -7).Add(4, specimen.header.get(CBORObject.FromObject(4)));
    specimen.header.Clear();
    assertThat(status(specimen.text())).isEqualTo(Status.VALID);
  }

  @Test
  void theProtectedKidWins() {
    specimen.unprotected.Set(4, OTHER_KID);
    assertThat(status(specimen.text())).isEqualTo(Status.VALID);
    specimen.unprotected.Set(4, KEY.thumbprint().slice(0, 8).toArray());
    specimen.header.Set(4, OTHER_KID);
    assertThat(status(specimen.text())).isEqualTo(Status.UNKNOWN_SIGNER);
  }

  @Test
  void everySignerWithTheKidIsTried() {
    Bytes colliding = KEY.thumbprint().slice(0, 8).concat(Bytes.of(new byte[24]));
    Signer other = Specimen.signer(colliding, TestKey.create().publicKey(), EXPIRES);
    Signer right = KEY.signer("", "dcc");
    assertThat(verdict(specimen.text(), other, right).status()).isEqualTo(Status.VALID);
    assertThat(verdict(specimen.text(), right, other).status()).isEqualTo(Status.VALID);
    assertThat(verdict(specimen.text(), other).status()).isEqualTo(Status.BAD_SIGNATURE);
  }

  @Test
  void theContentIsNotReadUnderABadSeal() {
    CBORObject message = specimen.signed().Set(2, new byte[] {(byte) 0xff});
    Verdict verdict = verdict(Specimen.text(message), KEY.signer("", "dcc"));
    assertThat(verdict.status()).isEqualTo(Status.BAD_SIGNATURE);
    assertThat(verdict.claims()).isEmpty();
  }

  @Test
  void otherAlgorithmsAndUnknownCriticalHeadersAreRefused() {
    specimen.header.Set(2, CBORObject.NewArray().Add(99));
    assertThat(reason(specimen.text())).contains("crit");
    specimen.header.Set(2, CBORObject.NewArray().Add(1)).Set(1, -8);
    assertThat(reason(specimen.text())).contains("ES256 or PS256");
  }

  @Test
  void ps256VerifiesOnlyAtItsKeysWidth() throws GeneralSecurityException {
    KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
    generator.initialize(2048);
    KeyPair pair = generator.generateKeyPair();
    Signer signer =
        Specimen.signer(KEY.thumbprint(), Bytes.of(pair.getPublic().getEncoded()), EXPIRES);
    specimen.header.Set(1, -37);
    specimen.sealer = message -> pss(pair, message);
    CBORObject message = specimen.signed();
    assertThat(verdict(Specimen.text(message), signer).status()).isEqualTo(Status.VALID);

    // The same number with another hash, which would escape a revocation.
    message.Set(
        3, Bytes.of(new byte[1]).concat(Bytes.of(message.get(3).GetByteString())).toArray());
    assertThat(verdict(Specimen.text(message), signer).status()).isEqualTo(Status.BAD_SIGNATURE);
  }

  @Test
  void oversizedCodesAreRefused() {
    assertThat(reason("HC1:" + "0".repeat(DccFormat.MAX_CHARACTERS))).contains("4296 characters");
    Bytes bomb = Zlib.deflate(Bytes.of(new byte[1 << 20]));
    assertThat(reason("HC1:" + Base45.encode(bomb))).contains("inflates to more than");
  }

  @Property(seed = "1073")
  void noChangedByteGivesAnExceptionOrOtherClaims(
      @ForAll @IntRange(max = 10_000) int position, @ForAll byte value) {
    byte[] message = specimen.signed().EncodeToBytes();
    Map<String, Object> sealed = verdict(specimen.text(), KEY.signer("", "dcc")).claims();
    message[position % message.length] = value;
    String text = "HC1:" + Base45.encode(Zlib.deflate(Bytes.of(message)));
    assertThat(verdict(text, KEY.signer("", "dcc")).claims()).isIn(Map.of(), sealed);
  }

  private static Bytes pss(KeyPair pair, Bytes message) {
    try {
      Signature signature = Signature.getInstance("RSASSA-PSS");
      signature.setParameter(
          new PSSParameterSpec("SHA-256", "MGF1", MGF1ParameterSpec.SHA256, 32, 1));
      signature.initSign(pair.getPrivate());
      signature.update(message.toArray());
      return Bytes.of(signature.sign());
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Status status(String text) {
    return verdict(text, KEY.signer("", "dcc")).status();
  }

  private static String reason(String text) {
    return verdict(text, KEY.signer("", "dcc")).reason().text();
  }

  private static Verdict verdict(String text, Signer... signers) {
    return Specimen.verify(text, TrustStore.withoutRevocation(List.of(signers)), ISSUED);
  }
}
