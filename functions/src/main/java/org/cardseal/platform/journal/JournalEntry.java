package org.cardseal.platform.journal;

import java.util.List;
import java.util.Optional;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.jspecify.annotations.Nullable;

/**
 * What one transaction left behind.
 *
 * @param id tells it from the entry with the same number in a copy that went its own way
 */
public record JournalEntry(long number, String id, List<Change> changes) {
  /** A record's new value, which is null if it was deleted. */
  public record Change(Key key, @Nullable String value) {
    public Optional<Item> item() {
      return Optional.ofNullable(value).map(text -> new Item(key, text, null));
    }
  }

  public JournalEntry {
    changes = List.copyOf(changes);
  }

  /** Leaves out the changes, which hold revocation identifiers. */
  @Override
  public String toString() {
    return "JournalEntry[" + number + "]";
  }
}
