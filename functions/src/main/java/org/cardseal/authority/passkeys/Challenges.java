package org.cardseal.authority.passkeys;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Randomness;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.Write;

/**
 * WebAuthn's challenges. Each carries its end and a MAC, so nothing is stored for a stranger who
 * asks for one. {@link Sessions} notes those that have been answered.
 */
public final class Challenges {
  /** The most that WebAuthn advises for a ceremony with user verification. */
  static final Duration LIFE = Duration.ofMinutes(10);

  private static final Key MAC_KEY = new Key(Key.JOURNAL + "challenges", "key");
  private static final String HMAC = "HmacSHA256";
  private static final int NONCE_BYTES = 16;
  private static final int BODY_BYTES = Long.BYTES + NONCE_BYTES;

  private record MacKey(Bytes challengeKey) {}

  /** A challenge that this server made, and that has not ended. */
  record Genuine(Bytes bytes, String nonce, Instant ends) {}

  private final Records records;
  private final Time time;
  private final Randomness random;

  public Challenges(Records records, Time time, Randomness random) {
    this.records = records;
    this.time = time;
    this.random = random;
  }

  /** A challenge that is good for {@code purpose} alone. */
  Bytes make(String purpose) {
    long ends = time.now().plus(LIFE).getEpochSecond();
    Bytes body =
        Bytes.of(ByteBuffer.allocate(Long.BYTES).putLong(ends).array())
            .concat(random.bytes(NONCE_BYTES));
    return body.concat(mac(body, purpose));
  }

  Optional<Genuine> check(Bytes challenge, String purpose) {
    if (challenge.length() <= BODY_BYTES) {
      return Optional.empty();
    }
    Bytes body = challenge.slice(0, BODY_BYTES);
    if (!MessageDigest.isEqual(body.concat(mac(body, purpose)).toArray(), challenge.toArray())) {
      return Optional.empty();
    }
    Instant ends = Instant.ofEpochSecond(ByteBuffer.wrap(body.toArray()).getLong());
    return Optional.of(new Genuine(challenge, body.slice(Long.BYTES, BODY_BYTES).hex(), ends))
        .filter(genuine -> time.now().isBefore(ends));
  }

  private Bytes mac(Bytes body, String purpose) {
    try {
      Mac mac = Mac.getInstance(HMAC);
      mac.init(new SecretKeySpec(key().toArray(), HMAC));
      return Bytes.of(mac.doFinal(body.concat(Bytes.utf8(purpose)).toArray()));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every JVM has HMAC with SHA-256.", e);
    }
  }

  private Bytes key() {
    return Contention.settle("making the key of the challenges", () -> stored().or(this::created))
        .challengeKey();
  }

  private Optional<MacKey> stored() {
    return records.get(MAC_KEY).map(item -> item.as(MacKey.class));
  }

  private Optional<MacKey> created() {
    MacKey made = new MacKey(random.bytes(32));
    return records.commit(new Write.Create(Item.of(MAC_KEY, made)))
        ? Optional.of(made)
        : Optional.empty();
  }
}
