package org.cardseal.authority.passkeys;

import java.util.function.Supplier;
import org.cardseal.authority.audit.Action;
import org.cardseal.authority.staff.Person;
import org.cardseal.authority.staff.RelyingParty;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Lazy;
import org.cardseal.platform.ports.Time;

/** Signing in with a passkey. A failure stores nothing, and so can lock no one out. */
public final class SignIn {
  private static final String PURPOSE = "sign-in";

  private final Roster roster;
  private final Challenges challenges;
  private final Sessions sessions;
  private final Time time;
  private final Supplier<WebAuthn> webAuthn = Lazy.of(WebAuthn::new);

  public SignIn(Roster roster, Challenges challenges, Sessions sessions, Time time) {
    this.roster = roster;
    this.challenges = challenges;
    this.sessions = sessions;
    this.time = time;
  }

  Ceremony start() {
    return Ceremony.toSignIn(roster.site(), challenges.make(PURPOSE));
  }

  SessionView finish(Answer.Assertion answer) {
    RelyingParty site = roster.site();
    Challenges.Genuine challenge =
        challenges.check(answer.challenge(), PURPOSE).orElseThrow(SignIn::failed);
    Person person = roster.find(answer.user().hex()).orElseThrow(SignIn::unknownPasskey);
    Person.Passkey passkey =
        person.passkeys().stream()
            .filter(it -> it.host().equals(site.host()))
            .filter(it -> it.credentialId().equals(answer.credentialId()))
            .findAny()
            .orElseThrow(SignIn::unknownPasskey);
    long counter = webAuthn.get().verify(answer, passkey, site).orElseThrow(SignIn::failed);
    SessionView session =
        sessions.begin(person, passkey.id(), challenge).orElseThrow(SignIn::failed);
    // The journal takes this, so no one signs in on records that are older than it.
    roster.change(
        person.caller(),
        Action.STAFF_SIGNED_IN,
        person.id(),
        stored -> withUse(stored, passkey.id(), counter));
    return session;
  }

  private Person withUse(Person person, String id, long counter) {
    Person.Passkey before = person.passkey(id).orElseThrow(SignIn::unknownPasskey);
    Person.Passkey after = before.usedAt(time.now(), Math.max(counter, before.counter()));
    return person.holding(
        person.passkeys().stream().map(it -> it.equals(before) ? after : it).toList());
  }

  private static Refusal unknownPasskey() {
    return Refusal.unauthenticated(
        "unknown-passkey", "This passkey is not, or is no longer, one of a member of staff.");
  }

  private static Refusal failed() {
    return Refusal.unauthenticated(
        "sign-in-failed", "The passkey's answer could not be verified. Ask for a new challenge.");
  }
}
