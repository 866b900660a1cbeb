package org.cardseal.issuing.registry;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.authority.keys.SealKey;
import org.cardseal.crypto.Sealer;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Randomness;
import org.cardseal.time.Moment;
import org.cardseal.trust.Signer;
import org.cardseal.trust.TypeId;

/** One card that a request asks for, and the rules that apply to it once its records are read. */
record Order(TypeId type, Draft draft) {
  Key cardKey() {
    return Registry.cardKey(type, draft.serial());
  }

  /** The records that the other methods need to have been read. */
  List<Key> needs() {
    return List.of(cardKey(), Keyring.activeSeal(type));
  }

  /**
   * The card that the same request made before, if there is one.
   *
   * @throws Refusal if the serial belongs to a card with other details
   */
  Optional<CardRecord> earlier(Map<Key, Item> read, ContentDigest digests) {
    Optional<CardRecord> card =
        Optional.ofNullable(read.get(cardKey())).map(item -> item.as(CardRecord.class));
    if (card.isPresent() && !card.get().digest().equals(digests.of(draft.content()))) {
      throw Refusal.conflict(
              "serial-taken", "a card with this serial was issued with other details.")
          .about("serial");
    }
    return card;
  }

  /**
   * What the card can be sealed with now.
   *
   * @throws Refusal if no key may seal it
   */
  Draft.SealingContext context(
      Map<Key, Item> read, Instant now, Randomness random, Function<SealKey, Sealer> sealers) {
    Item activeSeal = read.get(Keyring.activeSeal(type));
    if (activeSeal == null) {
      throw Refusal.conflict(
              "no-active-key", "no key is active for {}. An admin must activate one.", type)
          .about("type");
    }
    SealKey key = activeSeal.as(SealKey.class);
    Signer signer = key.listing().toSigner();

    // Extending acceptUntil keeps old cards valid. It does not let a lapsed certificate seal more.
    if (now.getEpochSecond() < signer.notBefore() || now.getEpochSecond() > signer.notAfter()) {
      throw Refusal.conflict(
              "seal-not-valid-now",
              "the certificate for {} is valid only from {} to {}. An admin must activate another key.",
              type,
              Moment.utc(signer.notBefore()),
              Moment.utc(signer.notAfter()))
          .about("type");
    }
    draft.check(signer, now);
    return new Draft.SealingContext(key, signer, sealers.apply(key), now, random);
  }
}
