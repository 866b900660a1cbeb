package org.cardseal.authority.staff;

import java.util.Base64;
import java.util.Optional;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.platform.ports.Randomness;

/** The secret of a session or an invitation: its person's identifier, and 256 random bits. */
public record PersonalSecret(String text) {
  private static final int ID_DIGITS = 32;

  public static PersonalSecret generate(String person, Randomness random) {
    byte[] bits = random.bytes(32).toArray();
    return new PersonalSecret(
        person + Base64.getUrlEncoder().withoutPadding().encodeToString(bits));
  }

  /** Empty if {@code text} has not the form of one. */
  public static Optional<PersonalSecret> parse(String text) {
    return Optional.of(text)
        .filter(it -> it.matches("[0-9a-f]{32}[0-9A-Za-z_-]{43}"))
        .map(PersonalSecret::new);
  }

  public String person() {
    return text.substring(0, ID_DIGITS);
  }

  public String hash() {
    return JvmCrypto.digest(Bytes.utf8(text)).hex();
  }

  /** Leaves out the secret. */
  @Override
  public String toString() {
    return "PersonalSecret[" + person() + "]";
  }
}
