package org.cardseal.credential;

import java.util.List;
import org.cardseal.crypto.Crypto;
import org.cardseal.trust.Signer;
import org.cardseal.trust.TrustStore;
import org.cardseal.trust.TypeId;

/**
 * A decoded credential whose seal has not been checked. A format supplies the three protected
 * methods. Its callers have only {@link #verify}, so they cannot read the content first.
 */
public abstract class Sealed {
  protected Sealed() {}

  /** The trusted signers that it claims to come from. Key identifiers can collide. */
  protected abstract List<Signer> candidates(TrustStore trust, Crypto crypto);

  /** Whether the signature is that of {@code candidate}, which is one of {@link #candidates}. */
  protected abstract boolean isSealedBy(Signer candidate, Crypto crypto);

  /** Reads the content, for {@link Verified#content}. */
  protected abstract Content content(TrustStore trust, Crypto crypto);

  /**
   * Finds the trusted signer that sealed it. One certificate may be listed twice, for different
   * types, and then the entry for {@code type} is preferred.
   *
   * @throws UnsupportedVersionException if the signature's algorithm is unknown
   */
  public final SealCheck verify(TypeId type, TrustStore trust, Crypto crypto) {
    List<Signer> candidates = candidates(trust, crypto);
    Signer found = null;
    for (Signer candidate : candidates) {
      if ((found == null || !found.permissions().maySeal(type)) && isSealedBy(candidate, crypto)) {
        found = candidate;
      }
    }
    if (found != null) {
      return new Verified(this, found, trust, crypto);
    }
    return candidates.isEmpty()
        ? SealCheck.Failure.UNKNOWN_SIGNER
        : SealCheck.Failure.BAD_SIGNATURE;
  }
}
