package org.cardseal.credential;

/** The result of {@link Sealed#verify}: a {@link Verified} credential, or why there is none. */
public sealed interface SealCheck permits Verified, SealCheck.Failure {
  /** Why a seal is not accepted. */
  enum Failure implements SealCheck {
    UNKNOWN_SIGNER,
    BAD_SIGNATURE
  }
}
