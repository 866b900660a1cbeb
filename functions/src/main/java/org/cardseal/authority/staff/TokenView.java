package org.cardseal.authority.staff;

import java.time.Instant;
import java.util.List;
import org.cardseal.authority.keys.Authority;
import org.jspecify.annotations.Nullable;

/**
 * A token as the API shows it, or a person who asks who they are.
 *
 * @param state active, expired or revoked
 * @param token the secret, only in the reply that makes it
 * @param authority only in the reply that tells callers who they are
 */
public record TokenView(
    String id,
    String name,
    List<String> roles,
    Instant created,
    @Nullable Instant expires,
    @Nullable Instant revoked,
    String state,
    @Nullable String token,
    @Nullable Authority authority) {
  static TokenView of(Tokens.Grant grant, Instant now) {
    String state = grant.isLiveAt(now) ? "active" : grant.revoked() == null ? "expired" : "revoked";
    return new TokenView(
        grant.id(),
        grant.name(),
        grant.roleLabels(),
        grant.created(),
        grant.expires(),
        grant.revoked(),
        state,
        null,
        null);
  }

  static TokenView of(Person person) {
    return of(
        new Tokens.Grant(person.id(), person.name(), person.roles(), person.created(), null, null),
        person.created());
  }

  TokenView withSecret(String secret) {
    return new TokenView(id, name, roles, created, expires, revoked, state, secret, authority);
  }

  TokenView withAuthority(Authority own) {
    return new TokenView(id, name, roles, created, expires, revoked, state, token, own);
  }

  /** Leaves out the secret. */
  @Override
  public String toString() {
    return "TokenView[" + id + "]";
  }
}
