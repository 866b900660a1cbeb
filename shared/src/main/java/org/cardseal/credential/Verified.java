package org.cardseal.credential;

import org.cardseal.bytes.MalformedException;
import org.cardseal.crypto.Crypto;
import org.cardseal.trust.Signer;
import org.cardseal.trust.TrustStore;

/**
 * A credential whose signature is that of a trusted signer. Only {@link Sealed#verify} makes one.
 * It may still be expired, revoked, or of a type that the signer may not seal.
 */
public final class Verified implements SealCheck {
  private final Sealed sealed;
  private final Signer signer;
  private final TrustStore trust;
  private final Crypto crypto;

  Verified(Sealed sealed, Signer signer, TrustStore trust, Crypto crypto) {
    this.sealed = sealed;
    this.signer = signer;
    this.trust = trust;
    this.crypto = crypto;
  }

  public Signer signer() {
    return signer;
  }

  /**
   * Reads what was signed.
   *
   * @throws MalformedException if that is not a credential
   */
  public Content content() {
    return sealed.content(trust, crypto);
  }
}
