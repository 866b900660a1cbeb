package org.cardseal.dcc;

import java.util.List;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.bytes.Zlib;
import org.cardseal.cbor.Cbor;
import org.cardseal.cose.Sign1;
import org.cardseal.credential.Format;
import org.cardseal.credential.Sealed;
import org.cardseal.credential.Trace;
import org.cardseal.crypto.Algorithm;
import org.cardseal.crypto.Crypto;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.crypto.Sealer;
import org.cardseal.trust.TrustStore;
import org.cardseal.trust.TypeId;

/** The encoding of Annex I: {@code "HC1:" || Base45(zlib(COSE_Sign1(CWT)))}. */
public enum DccFormat implements Format {
  HC1;

  /** What the largest QR code holds in alphanumeric mode. Real codes reach about 1,100. */
  static final int MAX_CHARACTERS = 4296;

  /** Many times the size of a real certificate. It stops a decompression bomb early. */
  static final int MAX_INFLATED_BYTES = 16_384;

  private static final TypeId TYPE = new TypeId("dcc");
  private static final String PREFIX = "HC1:";
  private static final Bytes PREFIX_BYTES = Bytes.utf8(PREFIX);

  @Override
  public TypeId type() {
    return TYPE;
  }

  @Override
  public boolean recognises(Bytes code) {
    return trimmed(code).startsWith(PREFIX_BYTES);
  }

  @Override
  public Sealed decode(Bytes code, Trace trace) {
    return read(code, trace);
  }

  @Override
  public boolean mayBeDamagedCopy(Bytes code) {
    try {
      inflate(code, Trace.NONE);
      return false;
    } catch (MalformedException damaged) {
      return true;
    }
  }

  private static SealedDcc read(Bytes code, Trace trace) {
    Bytes inflated = inflate(code, trace);
    trace.stage("inflated bytes", Cbor.of(inflated.length()));
    return SealedDcc.read(Cbor.decodeLeniently(inflated), trace);
  }

  /** Takes the text as it stands or, failing that, mended. */
  private static Bytes inflate(Bytes code, Trace trace) {
    Bytes text = trimmed(code);
    Bytes digits = text.slice(PREFIX.length(), text.length());
    try {
      if (text.length() > MAX_CHARACTERS) {
        throw new MalformedException("the code must fit a QR code (4296 characters)");
      }
      trace.stage("prefix", Cbor.of(PREFIX));
      Bytes compressed = Base45.decode(digits);
      trace.stage("compressed bytes", Cbor.of(compressed.length()));
      return Zlib.inflate(compressed, MAX_INFLATED_BYTES);
    } catch (MalformedException asItStands) {
      Bytes inflated = WrappedText.inflate(digits);
      if (inflated == null) {
        throw asItStands;
      }
      trace.stage("line breaks and spaces", Cbor.of("mended"));
      return inflated;
    }
  }

  /** Any country on a gateway can upload a signer's certificate for any public key. */
  @Override
  public boolean hasUnvettedSigners() {
    return true;
  }

  /** 1.3.6.1.4.1.1847.2021 and 1.3.6.1.4.1.0.1847.2021 start the purposes of each {@link Group}. */
  @Override
  public List<String> keyPurposeArcs() {
    return List.of("2b060104018e378f65", "2b06010401008e378f65");
  }

  /**
   * A sealed certificate.
   *
   * @param code the ASCII text of its QR code
   * @param revocationEntry its {@code SIGNATURE} hash (Annex I 9.4.1), which is never to be shown
   */
  public record Issued(Bytes code, Bytes revocationEntry) {}

  /**
   * Seals a token as it is given. The caller must apply the rules of Annexes II, III and V.
   *
   * @param algorithm ECDSA for ES256, or RSA_PSS for PS256
   * @param thumbprint SHA-256 of the certificate of {@code sealer}'s key
   */
  public Issued seal(
      Cwt token, Algorithm algorithm, Bytes thumbprint, Sealer sealer, Crypto crypto) {
    Sign1 seal = Sign1.sign(SealedDcc.header(algorithm, thumbprint), token.encode(), sealer);
    String text = PREFIX + Base45.encode(Zlib.deflate(seal.tagged().encode()));
    return new Issued(
        Bytes.utf8(text), RevocationHashes.ofSignature(algorithm, seal.signature(), crypto));
  }

  /** The token in a code that the caller itself sealed and kept. No signature is checked. */
  public Cwt unverifiedToken(Bytes code) {
    return read(code, Trace.NONE).token();
  }

  /** The claims of a code, for its own issuer to print. No signature is checked. JVM only. */
  public Map<String, Object> unverifiedClaims(Bytes code) {
    return read(code, Trace.NONE)
        .content(TrustStore.withoutRevocation(List.of()), new JvmCrypto())
        .claims();
  }

  /**
   * Drops what an editor or a clipboard puts around text. A space is also a Base45 digit, but its
   * value is too large for the last digit of a group, so a code never ends in one.
   */
  private static Bytes trimmed(Bytes code) {
    int from = 0;
    int to = code.length();
    while (from < to && isBlank(code.at(from))) {
      from++;
    }
    while (from < to && isBlank(code.at(to - 1))) {
      to--;
    }
    return to - from == code.length() ? code : code.slice(from, to);
  }

  private static boolean isBlank(int c) {
    return c == ' ' || WrappedText.isLayout(c);
  }
}
