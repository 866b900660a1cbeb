package org.cardseal.authority.staff;

import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;

/** A token's or a person's record on its way into the journal, which holds no name, and back. */
public final class JournalledAccess {
  private JournalledAccess() {}

  public static boolean covers(Key key) {
    return isToken(key) || key.partition().equals(Person.PARTITION);
  }

  public static Item withoutName(Item item) {
    if (isToken(item.key())) {
      Tokens.Grant grant = item.as(Tokens.Grant.class);
      return Item.of(item.key(), grant.named("Restored token " + grant.id().substring(0, 8)));
    }
    Person person = item.as(Person.class);
    return person.name().isEmpty()
        ? item
        : person.named("Restored person " + person.id().substring(0, 8)).item();
  }

  /** The {@code journalled} record under its {@code stored} name. What has ended stays ended. */
  public static Item replayedOver(Item stored, Item journalled) {
    if (!isToken(stored.key())) {
      return replayedOver(stored.as(Person.class), journalled.as(Person.class)).item();
    }
    Tokens.Grant known = stored.as(Tokens.Grant.class);
    return known.revoked() != null
        ? stored
        : Item.of(stored.key(), journalled.as(Tokens.Grant.class).named(known.name()));
  }

  /**
   * As {@link #replayedOver}, for a journal that the records have parted from, so that either may
   * be the later. Each sign-in journals the whole person, which must not undo what came after it.
   */
  public static Item mergedWith(Item stored, Item journalled) {
    Item replayed = replayedOver(stored, journalled);
    if (isToken(stored.key())) {
      return replayed;
    }
    Person known = stored.as(Person.class);
    Person person = replayed.as(Person.class);
    if (person.removed() != null) {
      return replayed;
    }
    if (known.revision() >= person.revision()) {
      person = person.withRolesOf(known);
    }
    Person.Invitation invitation = known.invitation();
    if (invitation != null && invitation.ends(person.invitation())) {
      person = person.with(invitation).holding(known.passkeys());
    }
    return person.item();
  }

  private static Person replayedOver(Person stored, Person journalled) {
    if (stored.removed() != null) {
      return stored;
    }
    Person person = stored.name().isEmpty() ? journalled : journalled.named(stored.name());
    Person.Invitation known = stored.invitation();
    Person.Invitation replayed = journalled.invitation();
    boolean reopens =
        known != null
            && replayed != null
            && known.hash().equals(replayed.hash())
            && known.used()
            && !replayed.used();
    return reopens ? person.with(known).holding(stored.passkeys()) : person;
  }

  private static boolean isToken(Key key) {
    return key.partition().equals(Tokens.PARTITION);
  }
}
