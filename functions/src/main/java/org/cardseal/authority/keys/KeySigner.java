package org.cardseal.authority.keys;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.DERSequence;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.operator.ContentSigner;
import org.bouncycastle.operator.DefaultSignatureAlgorithmIdentifierFinder;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.Algorithm;
import org.cardseal.crypto.Sealer;

/** Lets Bouncy Castle sign one X.509 or CMS structure with a key that it cannot see. */
public final class KeySigner implements ContentSigner {
  private final ByteArrayOutputStream content = new ByteArrayOutputStream();
  private final Sealer sealer;
  private final Algorithm algorithm;

  public KeySigner(Sealer sealer, Algorithm algorithm) {
    this.sealer = sealer;
    this.algorithm = algorithm;
  }

  @Override
  public AlgorithmIdentifier getAlgorithmIdentifier() {
    return new DefaultSignatureAlgorithmIdentifierFinder()
        .find(
            switch (algorithm) {
              case ECDSA -> "SHA256withECDSA";
              case RSA_PSS -> "SHA256withRSAandMGF1";
              case RSA_PKCS1 -> "SHA256withRSA";
            });
  }

  @Override
  public OutputStream getOutputStream() {
    return content;
  }

  @Override
  public byte[] getSignature() {
    byte[] signature = sealer.sign(Bytes.of(content.toByteArray())).toArray();
    if (algorithm != Algorithm.ECDSA) {
      return signature;
    }
    int half = signature.length / 2;
    ASN1Encodable[] pair = {
      new ASN1Integer(new BigInteger(1, signature, 0, half)),
      new ASN1Integer(new BigInteger(1, signature, half, half))
    };
    try {
      return new DERSequence(pair).getEncoded();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
