package org.cardseal.crypto;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.cardseal.bytes.Bytes;

/** {@link Crypto} on the JVM. Keep one instance: a key is much quicker after its first uses. */
public final class JvmCrypto implements Crypto {
  /**
   * More signers than the Union has. The cache is capped because a credential may carry its own
   * key.
   */
  private static final int MAX_CACHED_KEYS = 4096;

  private final Map<Bytes, VerifyingKey> keys = new ConcurrentHashMap<>();

  /** SHA-256, for callers that check no signature. */
  public static Bytes digest(Bytes message) {
    try {
      return Bytes.of(MessageDigest.getInstance("SHA-256").digest(message.toArray()));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JVM has SHA-256.", e);
    }
  }

  @Override
  public Bytes sha256(Bytes message) {
    return digest(message);
  }

  @Override
  public boolean verify(Algorithm algorithm, Bytes publicKey, Bytes message, Bytes signature) {
    if (keys.size() > MAX_CACHED_KEYS) {
      keys.clear();
    }
    VerifyingKey key = keys.computeIfAbsent(publicKey, VerifyingKey::parse);
    return key != null && key.verify(algorithm, message, signature);
  }
}
