package org.cardseal.authority.passkeys;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cardseal.authority.audit.Action;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.authority.staff.Person;
import org.cardseal.authority.staff.PersonalSecret;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.input.Role;
import org.cardseal.platform.ports.Randomness;
import org.cardseal.platform.ports.Time;

/** An admin's work on the staff: inviting people, changing their roles, and removing them. */
public final class Staff {
  static final int MAX_NAME = 100;

  /** Long enough to outlast a week's leave. */
  private static final Duration INVITATION_LIFE = Duration.ofDays(7);

  /** More people than a small authority has, and few enough to list in one reply. */
  private static final int MAX_PEOPLE = 1000;

  /** In the fragment, which a browser sends to no server. */
  private static final String INVITATION = "#invitation/";

  private final Roster roster;
  private final Sessions sessions;
  private final Time time;
  private final Randomness random;

  public Staff(Roster roster, Sessions sessions, Time time, Randomness random) {
    this.roster = roster;
    this.sessions = sessions;
    this.time = time;
    this.random = random;
  }

  /**
   * An invitation for an admin who gives their own name, while no admin has a passkey that works at
   * the site's address. Only the operator, who holds the storage, may ask for it.
   *
   * @param earlierLink is kept if it has a day left, so that a restart does not spoil it
   */
  public Optional<String> firstAdminsLink(String earlierLink) {
    Optional<Person> awaited = roster.all().stream().filter(Person::awaitsFirstAdmin).findAny();
    if (!roster.lacksAnAdmin()) {
      // No admin sees this invitation, so it must not outlast its reason.
      awaited.ifPresent(needless -> remove(AuditTrail.SYSTEM, needless.id()));
      return Optional.empty();
    } else if (awaited.isEmpty()) {
      return Optional.ofNullable(add(AuditTrail.SYSTEM, "", Set.of(Role.ADMIN)).link());
    }
    Person.Invitation open = awaited.get().invitation();
    return PersonalSecret.parse(earlierLink.substring(earlierLink.lastIndexOf('/') + 1))
        .filter(secret -> open != null && open.hash().equals(secret.hash()))
        .filter(secret -> open != null && open.isOpenAt(time.now().plus(Duration.ofDays(1))))
        .map(this::link)
        .or(() -> Optional.ofNullable(inviteAgain(AuditTrail.SYSTEM, awaited.get().id()).link()));
  }

  List<PersonView> list() {
    return roster.views();
  }

  PersonView invite(Caller caller, String name, Set<Role> roles) {
    roster.requireOwnName("", name);
    if (roster.all().size() >= MAX_PEOPLE) {
      throw Refusal.conflict(
          "too-many-people", "There are {} members of staff. Remove some.", MAX_PEOPLE);
    }
    return add(caller, name, roles);
  }

  /** Ends the person's passkeys, sessions and earlier invitation at once, as they may be stolen. */
  PersonView inviteAgain(Caller caller, String id) {
    PersonalSecret secret = PersonalSecret.generate(id, random);
    String link = link(secret);
    Person.Invitation invitation = invitation(secret);
    Person person =
        roster.change(
            caller, Action.STAFF_INVITED, id, stored -> stored.holding(List.of()).with(invitation));
    sessions.tidy(person);
    return roster.view(person).withLink(link);
  }

  /** {@code revision} is that of the record which the admin has seen. */
  PersonView change(Caller caller, String id, int revision, String name, Set<Role> roles) {
    return roster.view(
        roster.change(
            caller,
            Action.STAFF_CHANGED,
            id,
            stored -> {
              if (stored.name().equals(name) && stored.roles().equals(roles)) {
                return stored;
              } else if (stored.revision() != revision) {
                throw Refusal.conflict(
                    "person-changed", "Someone else has changed this person. Read them again.");
              }
              roster.requireOwnName(id, name);
              return stored.revised(name, roles);
            }));
  }

  void remove(Caller caller, String id) {
    sessions.tidy(
        roster.change(caller, Action.STAFF_REMOVED, id, stored -> stored.removedAt(time.now())));
  }

  private PersonView add(Caller caller, String name, Set<Role> roles) {
    String id = random.id();
    PersonalSecret secret = PersonalSecret.generate(id, random);
    String link = link(secret);
    Person person = new Person(id, name, roles, time.now(), null, 0, List.of(), invitation(secret));
    roster.add(caller, person);
    return roster.view(person).withLink(link);
  }

  private Person.Invitation invitation(PersonalSecret secret) {
    return new Person.Invitation(
        secret.hash(), time.now().plus(INVITATION_LIFE), /* used= */ false);
  }

  private String link(PersonalSecret secret) {
    return roster.site().console() + INVITATION + secret.text();
  }
}
