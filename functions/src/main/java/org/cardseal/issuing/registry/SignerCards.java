package org.cardseal.issuing.registry;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.authority.keys.SealKey;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.jspecify.annotations.Nullable;

/** Lists the cards that a key sealed and that are still in use, to reissue after its withdrawal. */
public final class SignerCards {
  /**
   * How many cards, of any key, are looked at for one page. So a page may be empty without being
   * the last.
   */
  private static final int STRIDE = 2000;

  /** Some of them. {@code next} is the {@code after} of the next page, if there is one. */
  public record Page(List<CardView> cards, @Nullable String next) {}

  private final Records records;
  private final Time time;

  public SignerCards(Records records, Time time) {
    this.records = records;
    this.time = time;
  }

  Page page(String keyId, String after) {
    SealKey key = new Keyring(records).seal(keyId);
    List<Item> pointers = key.chain().isEmpty() ? List.of() : pointers(after);
    Bytes signer = key.chain().isEmpty() ? Bytes.EMPTY : JvmCrypto.digest(key.chain().get(0));
    Stream<Registry.Pointer> signed =
        pointers.stream()
            .map(item -> item.as(Registry.Pointer.class))
            .filter(pointer -> pointer.signer().equals(signer));
    return new Page(
        new Registry(records).cards(signed).filter(this::isInUse).map(CardView::of).toList(),
        pointers.size() == STRIDE ? pointers.get(STRIDE - 1).key().sort() : null);
  }

  /** A shard is an identifier's first digit, so going through the shards keeps the order. */
  private List<Item> pointers(String after) {
    List<Item> found = new ArrayList<>();
    int first = after.isEmpty() ? 0 : Character.digit(after.charAt(0), Registry.ID_SHARDS);
    for (int shard = first; shard < Registry.ID_SHARDS && found.size() < STRIDE; shard++) {
      found.addAll(records.query(Key.shard(Registry.IDS, shard), after, STRIDE - found.size()));
    }
    return found;
  }

  private boolean isInUse(CardRecord card) {
    LocalDate today = time.today();
    return card.revokedAt() == null && (card.expires() == null || !card.expires().isBefore(today));
  }
}
