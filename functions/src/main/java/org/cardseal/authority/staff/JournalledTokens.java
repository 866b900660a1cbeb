package org.cardseal.authority.staff;

import org.cardseal.platform.ports.Item;

/** A token's record on its way into the journal, which holds no one's name, and back. */
public final class JournalledTokens {
  private JournalledTokens() {}

  public static Item withoutName(Item token) {
    Tokens.Grant grant = token.as(Tokens.Grant.class);
    return Item.of(token.key(), grant.named("Restored token " + grant.id().substring(0, 8)));
  }

  /** The {@code journalled} token under its {@code stored} name. A revoked one stays revoked. */
  public static Item replayedOver(Item stored, Item journalled) {
    Tokens.Grant known = stored.as(Tokens.Grant.class);
    return known.revoked() != null
        ? stored
        : Item.of(stored.key(), journalled.as(Tokens.Grant.class).named(known.name()));
  }
}
