package org.cardseal.issuing.registry;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.cardseal.bytes.Bytes;
import org.cardseal.documents.pdf.PrintData;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Settings;
import org.cardseal.platform.ports.Write;
import org.jspecify.annotations.Nullable;

/** What cards are printed from. It may tell of their holders, and so is kept for a limited time. */
public final class Reprints {
  /** So many of the largest photographs stay below DynamoDB's 4 MB for a transaction. */
  private static final int PHOTOS_AT_ONCE = 50;

  /**
   * A card's sealed code, and its {@link Details} but for the photograph's pixels.
   *
   * @param details null if there are none
   * @param photoBytes the size of its photograph; null if it has none
   */
  public record Reprint(
      Bytes code, @Nullable Map<String, String> details, @Nullable Integer photoBytes) {
    static Reprint of(Bytes code, Details details) {
      Map<String, String> printed = details.printed();
      return new Reprint(
          code,
          printed.isEmpty() ? null : printed,
          details.photo().length() == 0 ? null : details.photo().length());
    }

    Map<String, String> values() {
      return details == null ? Map.of() : details;
    }

    /**
     * The fields of its request that its code and details hold. The photograph is not among them.
     */
    public Map<String, String> known(CredentialType type) {
      Map<String, String> known = new TreeMap<>(values());
      known.remove(PrintData.PHOTO);
      known.putAll(type.fieldsIn(code));
      return known;
    }

    public int photoSize() {
      return photoBytes == null ? 0 : photoBytes;
    }

    public PrintData data(Instant issuedAt, Bytes photo) {
      return new PrintData(code, issuedAt, values(), photo);
    }

    @Override
    public String toString() {
      return "Reprint" + values().keySet();
    }
  }

  /** It has a record of its own, so that reading many codes does not read their photographs. */
  record Photo(Bytes jpeg) {}

  private final Records records;

  /** How long they are kept. */
  public static Duration period(Settings settings) {
    return Duration.ofDays(settings.number("REPRINT_DAYS", 30, 1, 3660));
  }

  public Reprints(Records records) {
    this.records = records;
  }

  /** The reprints of these cards. The result gives none for a card whose time for them is over. */
  public Function<CardRecord, Optional<Reprint>> of(Collection<CardRecord> cards) {
    Map<Key, Item> kept =
        records.getAll(
            cards.stream()
                .filter(card -> card.filed().erasedAt() == null)
                .map(card -> codeKey(card.id()))
                .toList());
    return card ->
        Optional.ofNullable(kept.get(codeKey(card.id()))).map(it -> it.as(Reprint.class));
  }

  /** As {@link #of}, for the photographs of cards that have one. */
  public Function<CardRecord, Optional<Bytes>> photos(List<CardRecord> cards) {
    Map<Key, Item> kept = new HashMap<>();
    for (int at = 0; at < cards.size(); at += PHOTOS_AT_ONCE) {
      List<CardRecord> some = cards.subList(at, Math.min(cards.size(), at + PHOTOS_AT_ONCE));
      kept.putAll(records.getAll(some.stream().map(card -> photoKey(card.id())).toList()));
    }
    return card ->
        Optional.ofNullable(kept.get(photoKey(card.id()))).map(it -> it.as(Photo.class).jpeg());
  }

  /** For a card of which nothing is kept. */
  public static Refusal erased() {
    return Refusal.gone(
        "code-no-longer-kept", "This card was issued, but its code is no longer kept.");
  }

  /** As {@link #erased}, with what a clerk can do about it. */
  public static Refusal erased(CredentialType type) {
    return erased()
        .adding(
            type.isPersonal()
                ? Coded.of(
                    "reissue-to-print",
                    "To print it again, issue it again with the same details, or replace it.")
                : Coded.of(
                    "replace-to-print",
                    "To print it again, replace it with a card that has a new serial."));
  }

  /** The writes that end a card's reprint period now. */
  public static List<Write> ending(String cardId) {
    return List.of(new Write.Remove(codeKey(cardId)), new Write.Remove(photoKey(cardId)));
  }

  /** The writes that keep a card's reprint and its photograph until the same moment. */
  static List<Write> keeping(CardRecord card, Reprint reprint, Bytes photo, Instant until) {
    Write code = new Write.Create(Item.of(codeKey(card.id()), reprint, until));
    return photo.length() == 0
        ? List.of(code)
        : List.of(code, new Write.Create(Item.of(photoKey(card.id()), new Photo(photo), until)));
  }

  private static Key codeKey(String cardId) {
    return new Key("reprint#" + cardId, "code");
  }

  private static Key photoKey(String cardId) {
    return new Key("reprint#" + cardId, "photo");
  }
}
