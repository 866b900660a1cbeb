package org.cardseal.testing;

import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.spec.ECGenParameterSpec;
import java.time.Instant;
import java.util.List;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.crypto.Sealer;
import org.cardseal.trust.Issuer;
import org.cardseal.trust.Permissions;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.Signer;

/** A fresh P-256 key. It signs with the JDK's provider, which is not the one that verifies. */
public record TestKey(KeyPair pair) implements Sealer {
  public static TestKey create() {
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
      generator.initialize(new ECGenParameterSpec("secp256r1"));
      return new TestKey(generator.generateKeyPair());
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  public Bytes publicKey() {
    return Bytes.of(pair.getPublic().getEncoded());
  }

  /** Stands in for the hash of a certificate. */
  public Bytes thumbprint() {
    return JvmCrypto.digest(publicKey());
  }

  /** This key as a listed signer, valid from 2026 to 2040. */
  public Signer signer(String scope, String... types) {
    long start = Instant.parse("2026-01-01T00:00:00Z").getEpochSecond();
    long end = Instant.parse("2040-01-01T00:00:00Z").getEpochSecond();
    Issuer issuer = new Issuer("Specimen Authority", "HU", false);
    return new Signer(
        thumbprint(),
        publicKey(),
        start,
        end,
        end,
        issuer,
        new Permissions(List.of(types)),
        List.of(),
        new ScopeId(scope));
  }

  @Override
  public Bytes sign(Bytes message) {
    try {
      Signature signature = Signature.getInstance("SHA256withECDSAinP1363Format");
      signature.initSign(pair.getPrivate());
      signature.update(message.toArray());
      return Bytes.of(signature.sign());
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }
}
