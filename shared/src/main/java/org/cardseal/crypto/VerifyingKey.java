package org.cardseal.crypto;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import org.bouncycastle.crypto.Signer;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.engines.RSAEngine;
import org.bouncycastle.crypto.params.AsymmetricKeyParameter;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.bouncycastle.crypto.params.RSAKeyParameters;
import org.bouncycastle.crypto.signers.DSADigestSigner;
import org.bouncycastle.crypto.signers.ECDSASigner;
import org.bouncycastle.crypto.signers.PSSSigner;
import org.bouncycastle.crypto.signers.PlainDSAEncoding;
import org.bouncycastle.crypto.signers.RSADigestSigner;
import org.bouncycastle.crypto.util.PublicKeyFactory;
import org.cardseal.bytes.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * A public key in Bouncy Castle. After many uses it switches to {@link NativeEcdsa}, if that is
 * available.
 */
final class VerifyingKey {
  /** Loading native code takes about as long as this many checks in a JVM that has just started. */
  static final int USES_BEFORE_NATIVE = 32;

  private final Bytes encoded;
  private final AsymmetricKeyParameter key;
  private final AtomicLong uses = new AtomicLong();
  private volatile @Nullable NativeEcdsa nativeKey;

  private VerifyingKey(Bytes encoded, AsymmetricKeyParameter key) {
    this.encoded = encoded;
    this.key = key;
  }

  /** Null unless {@code encoded} is a SubjectPublicKeyInfo. */
  static @Nullable VerifyingKey parse(Bytes encoded) {
    try {
      return new VerifyingKey(encoded, PublicKeyFactory.createKey(encoded.toArray()));
    } catch (IOException | RuntimeException notAKey) {
      return null;
    }
  }

  boolean verify(Algorithm algorithm, Bytes message, Bytes signature) {
    boolean fitsKey =
        algorithm == Algorithm.ECDSA
            ? key instanceof ECPublicKeyParameters
            : key instanceof RSAKeyParameters rsa && isAsWideAs(rsa, signature);
    if (!fitsKey) {
      return false;
    }
    NativeEcdsa ready = nativeKey;
    if (ready != null) {
      return ready.verify(message, signature);
    }
    if (uses.incrementAndGet() == USES_BEFORE_NATIVE) {
      nativeKey = NativeEcdsa.of(encoded).orElse(null);
    }
    Signer verifier =
        switch (algorithm) {
          case ECDSA ->
              new DSADigestSigner(new ECDSASigner(), new SHA256Digest(), PlainDSAEncoding.INSTANCE);
          case RSA_PSS -> new PSSSigner(new RSAEngine(), new SHA256Digest(), 32);
          case RSA_PKCS1 -> new RSADigestSigner(new SHA256Digest());
        };
    try {
      verifier.init(false, key);
    } catch (IllegalArgumentException keyTooSmall) {
      return false;
    }
    verifier.update(message.toArray(), 0, message.length());
    return verifier.verifySignature(signature.toArray());
  }

  /**
   * A signature must be as long as the modulus (RFC 8017 8.1.2). Bouncy Castle also accepts one
   * with a leading zero added or removed, which would give a revoked signature a new hash.
   */
  private static boolean isAsWideAs(RSAKeyParameters key, Bytes signature) {
    return signature.length() == (key.getModulus().bitLength() + 7) / 8;
  }
}
