package org.cardseal.platform.ports;

import static java.util.Objects.requireNonNull;

import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A key that has been made, and is not in use yet. Its identifier is saved before anything else is
 * done with it, so a request that fails later resumes with the same key. On AWS each key costs
 * money for as long as it exists, and a new one may be refused its first signatures for minutes.
 */
public final class NewKey {
  /** {@code keyId} is null while the key is being made. */
  private record Saved(@Nullable String keyId) {}

  private final Item item;

  private NewKey(Item item) {
    this.item = item;
  }

  /** The key of this purpose and kind that is waiting, which is made if there is none. */
  public static NewKey obtain(Keys keys, Records records, Keys.Purpose purpose, Keys.Kind kind) {
    // A partition for each purpose, so that no role can slip its own key in as another's.
    Key place = new Key("new-key#" + purpose.name().toLowerCase(Locale.ROOT), kind.name());
    // The record is written first, so that no key is made and lost while writes are failing.
    Item waiting = saveUnlessWaiting(keys, records, place, null);
    if (keyId(waiting) == null) {
      waiting = saveUnlessWaiting(keys, records, place, keys.create(purpose, kind));
    }
    return new NewKey(waiting);
  }

  /** Its identifier in {@link Keys}. */
  public String id() {
    return requireNonNull(keyId(item));
  }

  /** Belongs in the transaction that puts the key to use, which fails if another has done so. */
  public Write take() {
    return new Write.Delete(item);
  }

  /** Returns the record of a key that is waiting, or else saves and returns that of {@code id}. */
  private static Item saveUnlessWaiting(
      Keys keys, Records records, Key place, @Nullable String id) {
    Item ours = Item.of(place, new Saved(id));
    return Contention.settle(
        "saving a new key",
        () -> {
          Optional<Item> read = records.get(place);
          // An operator may have taken a waiting key for a stray one, and deleted it.
          if (read.map(NewKey::keyId).filter(keys::isUsable).isPresent()) {
            return read;
          }
          return records.commit(Write.over(read, ours)) ? Optional.of(ours) : Optional.empty();
        });
  }

  private static @Nullable String keyId(Item item) {
    return item.as(Saved.class).keyId();
  }
}
