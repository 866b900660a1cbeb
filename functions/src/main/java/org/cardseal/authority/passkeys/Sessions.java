package org.cardseal.authority.passkeys;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.cardseal.authority.staff.Person;
import org.cardseal.authority.staff.PersonalSecret;
import org.cardseal.authority.staff.Session;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Randomness;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.Write;

/** Begins, renews and ends sessions. Each person has one record for them, of a bounded size. */
public final class Sessions {
  private static final Duration IDLE = Duration.ofMinutes(30);

  /** A long working day. */
  private static final Duration LONGEST = Duration.ofHours(12);

  /** Each of a person's tabs has its own. Past this, the one that has been idle longest ends. */
  private static final int MAX_SESSIONS = 10;

  /** Far more than a person signs in within a challenge's life. */
  private static final int MAX_ANSWERED = 100;

  /** A person's live sessions and answered challenges, to be changed and stored. */
  private record Draft(List<Session.Entry> sessions, Map<String, Instant> answered) {
    boolean answer(Challenges.Genuine challenge) {
      if (answered.size() >= MAX_ANSWERED) {
        throw Refusal.busy();
      }
      return answered.putIfAbsent(challenge.nonce(), challenge.ends()) == null;
    }
  }

  private final Records records;
  private final Time time;
  private final Randomness random;

  public Sessions(Records records, Time time, Randomness random) {
    this.records = records;
    this.time = time;
    this.random = random;
  }

  /** Refuses a token, which is no person's. */
  Session of(String bearer) {
    return Session.of(bearer, records, time.now())
        .orElseThrow(
            () ->
                Refusal.conflict(
                    "not-a-person", "This is for a person who has signed in with a passkey."));
  }

  /** Empty if the person has answered this challenge before. */
  Optional<SessionView> begin(Person person, String passkey, Challenges.Genuine challenge) {
    PersonalSecret secret = PersonalSecret.generate(person.id(), random);
    Instant now = time.now();
    Session.Entry entry = new Session.Entry(secret.hash(), passkey, now, now.plus(IDLE));
    boolean begun =
        update(
            person.id(),
            draft -> {
              if (!draft.answer(challenge)) {
                // An earlier attempt may have been stored although it seemed to fail.
                return draft.sessions().contains(entry);
              }
              if (draft.sessions().size() >= MAX_SESSIONS) {
                draft
                    .sessions()
                    .remove(
                        Collections.min(
                            draft.sessions(), Comparator.comparing(Session.Entry::ends)));
              }
              return draft.sessions().add(entry);
            });
    return begun
        ? Optional.of(view(person, entry).withSecret(Session.PREFIX + secret.text()))
        : Optional.empty();
  }

  /** False if the person has answered this challenge before. */
  boolean answer(Person person, Challenges.Genuine challenge) {
    return update(person.id(), draft -> draft.answer(challenge));
  }

  SessionView renew(Session session) {
    Session.Entry entry = session.entry();
    Instant ends = Collections.min(List.of(time.now().plus(IDLE), entry.begun().plus(LONGEST)));
    Session.Entry renewed = new Session.Entry(entry.hash(), entry.passkey(), entry.begun(), ends);
    // A sign-out that came first has taken the entry away, and it stays away.
    boolean live =
        update(session.person().id(), draft -> take(draft, entry) && draft.sessions().add(renewed));
    return view(session.person(), live ? renewed : entry);
  }

  void end(Session session) {
    update(session.person().id(), draft -> take(draft, session.entry()));
  }

  /**
   * Forgets the sessions of passkeys that the person no longer has. They have ended already, but an
   * older copy of the person's record would let them in again.
   */
  void tidy(Person person) {
    update(
        person.id(),
        draft -> draft.sessions().removeIf(entry -> person.passkey(entry.passkey()).isEmpty()));
  }

  private static boolean take(Draft draft, Session.Entry entry) {
    return draft.sessions().removeIf(other -> other.hash().equals(entry.hash()));
  }

  private SessionView view(Person person, Session.Entry entry) {
    Instant now = time.now();
    return new SessionView(
        null,
        PersonView.labels(person.roles()),
        Duration.between(now, entry.ends()).toSeconds(),
        Duration.between(now, entry.begun().plus(LONGEST)).toSeconds());
  }

  /** Stores what {@code change} makes of a person's record, if it returns true. */
  private boolean update(String person, Predicate<Draft> change) {
    Key key = Session.Ledger.key(person);
    return Contention.settle(
        "storing a session",
        () -> {
          Optional<Item> read = records.get(key);
          Draft draft = liveIn(read);
          if (!change.test(draft)) {
            return Optional.of(false);
          }
          Item item = Item.of(key, new Session.Ledger(draft.sessions(), draft.answered()));
          return records.commit(Write.over(read, item)) ? Optional.of(true) : Optional.empty();
        });
  }

  private Draft liveIn(Optional<Item> read) {
    Session.Ledger ledger =
        read.map(item -> item.as(Session.Ledger.class))
            .orElse(new Session.Ledger(List.of(), Map.of()));
    Draft draft = new Draft(new ArrayList<>(ledger.sessions()), new TreeMap<>(ledger.answered()));
    Instant now = time.now();
    draft.sessions().removeIf(entry -> !now.isBefore(entry.ends()));
    // Kept past its end, so that an answer which was checked just in time still finds it.
    draft.answered().values().removeIf(ends -> now.isAfter(ends.plus(Challenges.LIFE)));
    return draft;
  }
}
