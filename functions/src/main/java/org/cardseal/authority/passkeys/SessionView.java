package org.cardseal.authority.passkeys;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A session as the API shows it. Its ends are in seconds from now, as a desk's clock may be wrong.
 *
 * @param token the bearer secret, only in the reply that begins it
 * @param idleSeconds until it ends, unless it is renewed
 * @param maxSeconds until it ends in any case
 */
record SessionView(@Nullable String token, List<String> roles, long idleSeconds, long maxSeconds) {
  SessionView withSecret(String secret) {
    return new SessionView(secret, roles, idleSeconds, maxSeconds);
  }

  /** Leaves out the secret. */
  @Override
  public String toString() {
    return "SessionView";
  }
}
