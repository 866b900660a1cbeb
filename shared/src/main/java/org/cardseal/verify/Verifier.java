package org.cardseal.verify;

import java.time.OffsetDateTime;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.Crypto;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.time.Moment;
import org.cardseal.trust.TrustStore;

/**
 * Checks credentials, offline. Immutable, and safe to share between threads.
 *
 * <pre>{@code
 * Verifier verifier = Verifier.create(Certificates.trusting(pem));
 * Verdict verdict = verifier.verify(code, OffsetDateTime.now(zone));
 * }</pre>
 */
public final class Verifier {
  private final Formats formats;
  private final TrustStore trust;
  private final Crypto crypto;

  Verifier(Formats formats, TrustStore trust, Crypto crypto) {
    this.formats = formats;
    this.trust = trust;
    this.crypto = crypto;
  }

  /** A verifier on the JVM. */
  public static Verifier create(TrustStore trust) {
    return create(trust, new JvmCrypto());
  }

  public static Verifier create(TrustStore trust, Crypto crypto) {
    return new Verifier(Formats.BUILT_IN, trust, crypto);
  }

  /**
   * Judges a code. Bad input gives a verdict, never an exception.
   *
   * @param code the QR code's bytes, which must not have passed through a string
   * @param at the time to judge by; its offset decides when a card's last day ends
   */
  public Verdict verify(byte[] code, OffsetDateTime at) {
    return verify(Bytes.of(code), Moment.of(at));
  }

  /**
   * As {@link #verify(byte[], OffsetDateTime)}, without the {@code java.time} classes that would
   * make the page larger.
   */
  public Verdict verify(Bytes code, Moment at) {
    return new Examination(formats, trust, crypto, at).of(code);
  }
}
