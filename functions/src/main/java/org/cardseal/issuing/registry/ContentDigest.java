package org.cardseal.issuing.registry;

import java.security.GeneralSecurityException;
import java.util.function.Supplier;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.integrity.DamagedObjectException;
import org.cardseal.platform.ports.Lazy;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.platform.ports.Randomness;

/**
 * A keyed digest of what a card says. The key is in the object store, apart from the records, so
 * that a copy of the records does not let anyone test guesses at a name.
 */
public final class ContentDigest {
  public static final String KEY_OBJECT = "secrets/content-digest-v1";
  private static final int KEY_BYTES = 32;
  private static final String HMAC = "HmacSHA256";

  private final Supplier<SecretKeySpec> key;

  public ContentDigest(ObjectStore objects) {
    key = Lazy.of(() -> readKey(objects));
  }

  /** Makes the key, unless there is one. */
  public static void prepare(ObjectStore objects, Randomness random) {
    objects.create(KEY_OBJECT, random.bytes(KEY_BYTES));
  }

  public Bytes of(Bytes content) {
    try {
      Mac mac = Mac.getInstance(HMAC);
      mac.init(key.get());
      return Bytes.of(mac.doFinal(content.toArray()));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every JVM has " + HMAC + ".", e);
    }
  }

  private static SecretKeySpec readKey(ObjectStore objects) {
    Bytes stored =
        objects
            .read(KEY_OBJECT)
            .filter(read -> read.length() == KEY_BYTES)
            .orElseThrow(() -> new DamagedObjectException(KEY_OBJECT));
    return new SecretKeySpec(stored.toArray(), HMAC);
  }
}
