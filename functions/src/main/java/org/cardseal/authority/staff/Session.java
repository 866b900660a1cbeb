package org.cardseal.authority.staff;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;

/**
 * A person who is signed in. Checking a session only reads, so that every function can do it.
 *
 * @param entry this session, among the person's
 */
public record Session(Person person, Entry entry) {
  /** What a session's bearer secret starts with. A token's starts with {@code cs_}. */
  public static final String PREFIX = "css_";

  /**
   * What is stored of one session.
   *
   * @param passkey the one that began it, with which it ends
   * @param ends each renewal moves this on
   */
  public record Entry(String hash, String passkey, Instant begun, Instant ends) {}

  /**
   * All of a person's sessions.
   *
   * @param answered the challenges that the person has answered, each with its own end
   */
  public record Ledger(List<Entry> sessions, Map<String, Instant> answered) {
    /** Beside the journal, so that no backup holds a session and no restore brings one back. */
    public static Key key(String person) {
      return new Key(Key.JOURNAL + "sessions", person);
    }
  }

  /** The live session that has this bearer secret, with its person's roles as they are now. */
  public static Optional<Session> of(String bearer, Records records, Instant now) {
    return bearer.startsWith(PREFIX)
        ? PersonalSecret.parse(bearer.substring(PREFIX.length()))
            .flatMap(secret -> find(secret, records, now))
        : Optional.empty();
  }

  private static Optional<Session> find(PersonalSecret secret, Records records, Instant now) {
    Key personKey = Person.key(secret.person());
    Key ledgerKey = Ledger.key(secret.person());
    Map<Key, Item> read = records.getAll(List.of(personKey, ledgerKey));
    Item stored = read.get(personKey);
    Item ledger = read.get(ledgerKey);
    if (stored == null || ledger == null) {
      return Optional.empty();
    }
    // A person who is removed, or invited anew, has none of their earlier passkeys.
    Person person = stored.as(Person.class);
    String hash = secret.hash();
    return ledger.as(Ledger.class).sessions().stream()
        .filter(entry -> entry.hash().equals(hash) && now.isBefore(entry.ends()))
        .filter(entry -> person.passkey(entry.passkey()).isPresent())
        .findAny()
        .map(entry -> new Session(person, entry));
  }
}
