package org.cardseal.authority.x509;

import java.util.Locale;

/** What its issuer's CRL says of a certificate, from best to worst. */
public enum Revocation {
  /** A current CRL does not list it. */
  GOOD,
  /** It names no CRL on the web. */
  UNCHECKED,
  /** It names a CRL, and no current one could be had. */
  UNKNOWN,
  /** It is on hold, which its issuer may lift. */
  SUSPENDED,
  /** It was revoked for a reason that casts no doubt on the key, so earlier seals stand. */
  ENDED,
  /** The key may be in other hands. A card carries no signing time, so no seal of it stands. */
  COMPROMISED;

  /** Whether the key must sign nothing more. */
  public boolean stopsSigning() {
    return compareTo(SUSPENDED) >= 0;
  }

  /** Its name in the API. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
