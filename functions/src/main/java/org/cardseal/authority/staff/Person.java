package org.cardseal.authority.staff;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.input.Role;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.jspecify.annotations.Nullable;

/**
 * A member of staff. The record outlasts their removal, so that the audit trail can name them.
 *
 * @param name empty for the first admin, until they take up the invitation and give it
 * @param revision counts the changes of the name and the roles
 * @param invitation the latest one, which ends any before it
 */
public record Person(
    String id,
    String name,
    Set<Role> roles,
    Instant created,
    @Nullable Instant removed,
    int revision,
    List<Passkey> passkeys,
    @Nullable Invitation invitation) {
  public static final String PARTITION = "staff";

  /**
   * The public half of a passkey.
   *
   * @param id is Cardseal's own, as an authenticator's may be a kilobyte long
   * @param host the relying party for which it was made
   * @param credential WebAuthn's attested credential data
   * @param counter the authenticator's signature counter, at the last sign-in
   */
  public record Passkey(
      String id,
      String host,
      Bytes credentialId,
      Bytes credential,
      long counter,
      Instant created,
      Instant used) {
    public Passkey usedAt(Instant now, long count) {
      return new Passkey(id, host, credentialId, credential, count, created, now);
    }
  }

  /** A link that works once. It is kept after that, to tell its holder so. */
  public record Invitation(String hash, Instant expires, boolean used) {
    public boolean isOpenAt(Instant now) {
      return !used && now.isBefore(expires);
    }

    /** Whether this is another invitation than {@code other}, and not an earlier one. */
    boolean ends(@Nullable Invitation other) {
      return other != null && !hash.equals(other.hash) && !expires.isBefore(other.expires);
    }
  }

  public Person {
    roles = Set.copyOf(roles);
    passkeys = List.copyOf(passkeys);
  }

  public static Key key(String id) {
    return new Key(PARTITION, id);
  }

  public Item item() {
    return Item.of(key(id), this);
  }

  public Caller caller() {
    return new Caller(id, roles);
  }

  public Optional<Passkey> passkey(String passkeyId) {
    return passkeys.stream().filter(passkey -> passkey.id().equals(passkeyId)).findAny();
  }

  /** Whether this stands for the first admin, who has not yet taken up the link. */
  public boolean awaitsFirstAdmin() {
    return name.isEmpty();
  }

  public boolean canSignInAt(RelyingParty site) {
    return passkeys.stream().anyMatch(passkey -> passkey.host().equals(site.host()));
  }

  public Person named(String other) {
    return new Person(id, other, roles, created, removed, revision, passkeys, invitation);
  }

  public Person revised(String otherName, Set<Role> otherRoles) {
    return new Person(
        id, otherName, otherRoles, created, removed, revision + 1, passkeys, invitation);
  }

  Person withRolesOf(Person other) {
    return new Person(
        id, name, other.roles, created, removed, other.revision, passkeys, invitation);
  }

  public Person holding(List<Passkey> others) {
    return new Person(id, name, roles, created, removed, revision, others, invitation);
  }

  public Person with(@Nullable Invitation other) {
    return new Person(id, name, roles, created, removed, revision, passkeys, other);
  }

  public Person removedAt(Instant now) {
    return new Person(id, name, roles, created, now, revision, List.of(), null);
  }

  /** Leaves out the name. */
  @Override
  public String toString() {
    return "Person[" + id + "]";
  }
}
