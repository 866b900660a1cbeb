package org.cardseal.authority.passkeys;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cardseal.authority.staff.Person;
import org.cardseal.authority.staff.RelyingParty;
import org.cardseal.platform.input.Role;
import org.jspecify.annotations.Nullable;

/**
 * A person as the API shows them.
 *
 * @param state active, invited, removed, or needs-invitation if they have no way in
 * @param invitedUntil the end of an invitation that is open
 * @param link the invitation, only in the reply that makes it
 */
public record PersonView(
    String id,
    String name,
    List<String> roles,
    int revision,
    Instant created,
    String state,
    List<PasskeyView> passkeys,
    @Nullable Instant invitedUntil,
    @Nullable String link) {
  /** A passkey, with the host name at which it works. */
  public record PasskeyView(String id, String host, Instant created, Instant used) {}

  static PersonView of(Person person, Optional<RelyingParty> site, Instant now) {
    Optional<Instant> invitedUntil =
        Optional.ofNullable(person.invitation())
            .filter(invitation -> invitation.isOpenAt(now))
            .map(Person.Invitation::expires);
    String waiting = invitedUntil.isPresent() ? "invited" : "needs-invitation";
    String present = site.filter(person::canSignInAt).isPresent() ? "active" : waiting;
    return new PersonView(
        person.id(),
        person.name(),
        labels(person.roles()),
        person.revision(),
        person.created(),
        person.removed() == null ? present : "removed",
        person.passkeys().stream()
            .map(key -> new PasskeyView(key.id(), key.host(), key.created(), key.used()))
            .toList(),
        invitedUntil.orElse(null),
        null);
  }

  static List<String> labels(Set<Role> roles) {
    return roles.stream().sorted().map(Role::label).toList();
  }

  PersonView withLink(String made) {
    return new PersonView(id, name, roles, revision, created, state, passkeys, invitedUntil, made);
  }

  /** Leaves out the name and the link. */
  @Override
  public String toString() {
    return "PersonView[" + id + "]";
  }
}
