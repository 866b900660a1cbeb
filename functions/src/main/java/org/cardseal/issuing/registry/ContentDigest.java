package org.cardseal.issuing.registry;

import java.security.GeneralSecurityException;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.integrity.DamagedObjectException;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.platform.ports.Randomness;
import org.jspecify.annotations.Nullable;

/**
 * A keyed digest of what a card says. The key is in the object store, apart from the records, so
 * that a copy of the records does not let anyone test guesses at a name.
 */
public final class ContentDigest {
  public static final String KEY_OBJECT = "secrets/content-digest-v1";
  private static final int KEY_BYTES = 32;
  private static final String HMAC = "HmacSHA256";

  private final ObjectStore objects;
  private @Nullable SecretKeySpec key;

  public ContentDigest(ObjectStore objects) {
    this.objects = objects;
  }

  /** Makes the key, unless there is one. */
  public static void prepare(ObjectStore objects, Randomness random) {
    objects.create(KEY_OBJECT, random.bytes(KEY_BYTES));
  }

  public Bytes of(Bytes content) {
    try {
      Mac mac = Mac.getInstance(HMAC);
      mac.init(key());
      return Bytes.of(mac.doFinal(content.toArray()));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every JVM has " + HMAC + ".", e);
    }
  }

  private synchronized SecretKeySpec key() {
    if (key == null) {
      Bytes stored =
          objects
              .read(KEY_OBJECT)
              .filter(read -> read.length() == KEY_BYTES)
              .orElseThrow(() -> new DamagedObjectException(KEY_OBJECT));
      key = new SecretKeySpec(stored.toArray(), HMAC);
    }
    return key;
  }
}
