package org.cardseal.verify;

/** The checks behind a verdict. */
public enum Check {
  FORMAT,
  SIGNATURE,
  SIGNER,
  VALIDITY,
  REVOCATION;

  /** How a check ended. */
  public enum Result {
    PASS,
    FAIL,
    /** It did not run: an earlier check failed, or the caller chose not to check revocation. */
    SKIPPED,
    /** It ran, on data too old or incomplete to decide. */
    UNKNOWN
  }
}
