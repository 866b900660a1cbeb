package org.cardseal.authority.passkeys;

import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cardseal.authority.audit.Action;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.authority.staff.Person;
import org.cardseal.authority.staff.PersonalSecret;
import org.cardseal.authority.staff.RelyingParty;
import org.cardseal.authority.staff.Session;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Lazy;
import org.cardseal.platform.ports.Time;

/** A person's passkeys: the first, by an invitation, and those that they add and remove. */
public final class Enrolment {
  /** More devices than a clerk has. */
  private static final int MAX_PASSKEYS = 10;

  /** So that someone who finds a desk unattended cannot give themselves a lasting way in. */
  private static final Duration RECENT = Duration.ofMinutes(5);

  private record Verified(Person.Passkey passkey, Challenges.Genuine challenge) {}

  private final Roster roster;
  private final Challenges challenges;
  private final Sessions sessions;
  private final Keyring keyring;
  private final Time time;
  private final Supplier<WebAuthn> webAuthn = Lazy.of(WebAuthn::new);

  public Enrolment(
      Roster roster, Challenges challenges, Sessions sessions, Keyring keyring, Time time) {
    this.roster = roster;
    this.challenges = challenges;
    this.sessions = sessions;
    this.keyring = keyring;
    this.time = time;
  }

  /** Uses nothing up, so a mail scanner or a second look does no harm. */
  Ceremony openInvitation(String text) {
    PersonalSecret secret = secret(text);
    return ceremony(invited(secret), secret.hash());
  }

  /** {@code ownName} is asked for only if the invitation is the first admin's. */
  SessionView join(String text, Supplier<String> ownName, Answer.Registration answer) {
    PersonalSecret secret = secret(text);
    Person invited = invited(secret);
    String name = invited.awaitsFirstAdmin() ? ownName.get() : invited.name();
    if (invited.awaitsFirstAdmin()) {
      roster.requireFirstAdminsName(name);
    }
    Verified made = verify(answer, secret.hash());
    // The session opens nothing until the passkey is stored, and is not given out before that.
    SessionView session =
        sessions
            .begin(invited, made.passkey().id(), made.challenge())
            .orElseThrow(Enrolment::notMade);
    roster.change(
        invited.caller(),
        Action.STAFF_JOINED,
        invited.id(),
        stored -> {
          if (stored.passkeys().contains(made.passkey())) {
            return stored;
          }
          Person.Invitation open = invitationOf(stored, secret);
          return stored
              .named(stored.awaitsFirstAdmin() ? name : stored.name())
              .holding(List.of(made.passkey()))
              .with(new Person.Invitation(open.hash(), open.expires(), /* used= */ true));
        });
    return session;
  }

  PersonView account(Session session) {
    return roster.view(session.person());
  }

  Ceremony toAddAPasskey(Session session) {
    if (time.now().isAfter(session.entry().begun().plus(RECENT))) {
      throw Refusal.unauthenticated("sign-in-again", "Sign in again before you add a passkey.");
    }
    requireRoom(session.person());
    return ceremony(session.person(), session.entry().hash());
  }

  PersonView addPasskey(Session session, Answer.Registration answer) {
    Person person = session.person();
    Verified made = verify(answer, session.entry().hash());
    if (person.passkey(made.passkey().id()).isPresent()) {
      return roster.view(person);
    } else if (!sessions.answer(person, made.challenge())) {
      throw notMade();
    }
    return roster.view(
        roster.change(
            person.caller(),
            Action.PASSKEY_ADDED,
            person.id(),
            stored -> {
              if (stored.passkey(session.entry().passkey()).isEmpty()) {
                throw notMade();
              } else if (stored.passkey(made.passkey().id()).isPresent()) {
                return stored;
              }
              requireRoom(stored);
              return stored.holding(
                  Stream.concat(stored.passkeys().stream(), Stream.of(made.passkey())).toList());
            }));
  }

  /** The sessions that were begun with it end too. */
  PersonView removePasskey(Session session, String id) {
    RelyingParty site = roster.site();
    Person person =
        roster.change(
            session.person().caller(),
            Action.PASSKEY_REMOVED,
            session.person().id(),
            stored -> {
              Person without =
                  stored.holding(
                      stored.passkeys().stream().filter(it -> !it.id().equals(id)).toList());
              if (!without.canSignInAt(site)) {
                throw Refusal.conflict(
                    "last-passkey", "This is your last passkey. Add another first.");
              }
              return without;
            });
    sessions.tidy(person);
    return roster.view(person);
  }

  private Ceremony ceremony(Person person, String purpose) {
    return Ceremony.toMakeAPasskey(
        roster.site(), challenges.make(purpose), person, keyring.authority().name());
  }

  private Verified verify(Answer.Registration answer, String purpose) {
    RelyingParty site = roster.site();
    Challenges.Genuine challenge =
        challenges.check(answer.challenge(), purpose).orElseThrow(Enrolment::notMade);
    WebAuthn.Made made = webAuthn.get().verify(answer, site).orElseThrow(Enrolment::notMade);
    return new Verified(
        new Person.Passkey(
            JvmCrypto.digest(made.credentialId()).slice(0, 16).hex(),
            site.host(),
            made.credentialId(),
            made.credential(),
            made.counter(),
            time.now(),
            time.now()),
        challenge);
  }

  private Person invited(PersonalSecret secret) {
    Person person = roster.find(secret.person()).orElseThrow(Enrolment::unknownInvitation);
    invitationOf(person, secret);
    return person;
  }

  private Person.Invitation invitationOf(Person person, PersonalSecret secret) {
    Person.Invitation invitation = person.invitation();
    if (invitation == null || !invitation.hash().equals(secret.hash())) {
      throw unknownInvitation();
    } else if (invitation.used()) {
      throw Refusal.gone("invitation-used", "This invitation has been used.");
    } else if (!invitation.isOpenAt(time.now())
        // The site may be back at an address where an admin has a passkey.
        || (person.awaitsFirstAdmin() && !roster.lacksAnAdmin())) {
      throw Refusal.gone("invitation-expired", "This invitation has expired. Ask for a new one.");
    }
    return invitation;
  }

  private static void requireRoom(Person person) {
    if (person.passkeys().size() >= MAX_PASSKEYS) {
      throw Refusal.conflict(
          "too-many-passkeys", "You have {} passkeys. Remove one first.", MAX_PASSKEYS);
    }
  }

  private static PersonalSecret secret(String text) {
    return PersonalSecret.parse(text).orElseThrow(Enrolment::unknownInvitation);
  }

  private static Refusal unknownInvitation() {
    return Refusal.notFound(
        "unknown-invitation", "This invitation is incomplete, withdrawn or replaced.");
  }

  private static Refusal notMade() {
    return Refusal.invalid(
        "passkey-not-made", "The new passkey could not be verified. Ask for a new challenge.");
  }
}
