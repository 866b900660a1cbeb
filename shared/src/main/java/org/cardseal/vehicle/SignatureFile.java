package org.cardseal.vehicle;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.List;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.DERBitString;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.DERSequence;
import org.bouncycastle.asn1.nist.NISTObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.RSASSAPSSparams;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.cardseal.bytes.Bytes;
import org.cardseal.credential.UnsupportedVersionException;
import org.cardseal.crypto.Algorithm;
import org.cardseal.crypto.Crypto;
import org.cardseal.tlv.Tlv;
import org.cardseal.x509.AlgorithmIdentifiers;
import org.cardseal.x509.Der;
import org.cardseal.x509.PublicKeyInfo;

/**
 * EF.Signature. The directive leaves its form open, and three exist: an algorithm and a bit string
 * (Dutch), a DER ECDSA pair (Austrian), and bare bytes (Serbian).
 */
final class SignatureFile {
  private static final int PSS_SALT_BYTES = 32;

  private SignatureFile() {}

  /**
   * Whether {@code file}, in any of the three forms, holds the signature of {@code key} over {@code
   * message}.
   *
   * @throws UnsupportedVersionException if it names an algorithm that {@link Crypto} lacks
   */
  static boolean verifies(Bytes file, Bytes message, PublicKeyInfo key, Crypto crypto) {
    List<Tlv> parts = Der.pair(file);
    if (!parts.isEmpty()
        && parts.get(0).tag() == Der.SEQUENCE
        && parts.get(1).tag() == Der.BIT_STRING) {
      Algorithm algorithm = AlgorithmIdentifiers.read(parts.get(0));
      if (algorithm == null) {
        throw new UnsupportedVersionException();
      }
      return key.verifies(message, algorithm, Der.bits(parts.get(1)), crypto);
    }
    return key.elliptic()
        ? key.verifies(message, Algorithm.ECDSA, file, crypto)
        : key.verifies(message, Algorithm.RSA_PKCS1, file, crypto)
            || key.verifies(message, Algorithm.RSA_PSS, file, crypto);
  }

  /**
   * Writes ECDSA in the Austrian form and RSA in the Dutch, as deployed readers expect. JVM only.
   *
   * @param signature in the form that {@link Algorithm} describes
   */
  static Bytes write(Algorithm algorithm, Bytes signature) {
    int half = signature.length() / 2;
    DERBitString bits = new DERBitString(signature.toArray());
    return switch (algorithm) {
      case ECDSA ->
          pair(integer(signature.slice(0, half)), integer(signature.slice(half, 2 * half)));
      case RSA_PKCS1 ->
          pair(
              new AlgorithmIdentifier(
                  PKCSObjectIdentifiers.sha256WithRSAEncryption, DERNull.INSTANCE),
              bits);
      case RSA_PSS -> pair(pss(), bits);
    };
  }

  private static AlgorithmIdentifier pss() {
    var hash = new AlgorithmIdentifier(NISTObjectIdentifiers.id_sha256, DERNull.INSTANCE);
    var mask = new AlgorithmIdentifier(PKCSObjectIdentifiers.id_mgf1, hash);
    return new AlgorithmIdentifier(
        PKCSObjectIdentifiers.id_RSASSA_PSS,
        new RSASSAPSSparams(
            hash, mask, new ASN1Integer(PSS_SALT_BYTES), RSASSAPSSparams.DEFAULT_TRAILER_FIELD));
  }

  private static ASN1Integer integer(Bytes unsigned) {
    return new ASN1Integer(new BigInteger(1, unsigned.toArray()));
  }

  private static Bytes pair(ASN1Encodable first, ASN1Encodable second) {
    try {
      return Bytes.of(new DERSequence(new ASN1Encodable[] {first, second}).getEncoded());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
