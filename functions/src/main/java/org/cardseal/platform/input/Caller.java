package org.cardseal.platform.input;

import java.util.Set;

/**
 * The person or system behind a request.
 *
 * @param id names the token or the person in the audit trail; it is no secret
 */
public record Caller(String id, Set<Role> roles) {
  public Caller {
    roles = Set.copyOf(roles);
  }

  public boolean has(Role role) {
    return roles.contains(role) || roles.contains(Role.ADMIN);
  }
}
