package org.cardseal.issuing.registry;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.authority.keys.SealKey;
import org.cardseal.crypto.Sealer;
import org.cardseal.platform.input.Faults;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Outcome;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Randomness;
import org.cardseal.time.Moment;
import org.cardseal.trust.Signer;
import org.cardseal.trust.TypeId;

/**
 * One card that a request asks for, and the rules that apply to it once its records are read.
 *
 * @param reading its draft, or the faults that kept it from having one
 * @param details what it prints but does not seal, or the faults of those fields
 * @param cardKey where its record would be; empty if not even its serial could be read
 */
record Order(
    CredentialType rules,
    Fields request,
    Outcome<Draft> reading,
    Outcome<Details> details,
    Optional<Key> cardKey) {
  static Order of(CredentialTypes types, Fields request) {
    CredentialType type = types.of(request);
    Outcome<Draft> reading = Outcome.of(() -> type.read(request));
    Outcome<String> serial =
        Outcome.of(() -> reading.either(Draft::serial, refused -> type.serial(request)));
    return new Order(
        type,
        request,
        reading,
        Outcome.of(() -> type.details(request)),
        serial.either(
            known -> Optional.of(Registry.cardKey(type.type(), known)), none -> Optional.empty()));
  }

  TypeId type() {
    return rules.type();
  }

  /** For an order that has got its {@link #context}. */
  Draft draft() {
    return reading.get();
  }

  /** The records that the other methods need to have been read. */
  List<Key> needs() {
    return Stream.concat(cardKey.stream(), Stream.of(Keyring.activeSeal(type()))).toList();
  }

  /** The card that the same request made before, if there is one. */
  Optional<CardRecord> earlier(Map<Key, Item> read, ContentDigest digests) {
    return cardKey
        .map(read::get)
        .map(item -> item.as(CardRecord.class))
        .filter(
            card ->
                reading.either(
                    draft -> card.digest().equals(digests.of(draft.content())), refused -> false));
  }

  /**
   * Holds this repeat of an earlier request against the details that were printed then. It may
   * leave some out. One that it adds does not make it another card, as tables that were issued
   * before such columns were read must still be recognised.
   *
   * @return a warning if it adds any
   * @throws Refusal if it gives one of them otherwise
   */
  List<String> compareWith(Reprints.Reprint earlier) {
    Map<String, String> kept = earlier.values();
    if (kept.isEmpty() && details instanceof Outcome.Refused<Details> unread) {
      return List.of(unread.refusal().detail() + " The card was issued without such details.");
    }
    List<String> added =
        details.get().printed().keySet().stream().filter(name -> !kept.containsKey(name)).toList();
    List<String> changed =
        details.get().values().entrySet().stream()
            .filter(
                given ->
                    !Details.agree(
                        given.getKey(),
                        kept.getOrDefault(given.getKey(), given.getValue()),
                        given.getValue()))
            .map(Map.Entry::getKey)
            .sorted()
            .toList();
    if (!changed.isEmpty()) {
      throw serialTaken().adding("These differ: " + String.join(", ", changed) + ".");
    }
    return added.isEmpty()
        ? List.of()
        : List.of(
            "The card was issued without %s, and nothing is added to it. Replace the card to print more."
                .formatted(String.join(", ", added)));
  }

  /**
   * What the card can be sealed with now, as a new one.
   *
   * @throws Refusal with everything that keeps it from being sealed
   */
  Draft.SealingContext context(
      Map<Key, Item> read, Instant now, Randomness random, Function<SealKey, Sealer> sealers) {
    Faults faults = new Faults();
    faults.check(this::draft);
    faults.check(details::get);
    if (cardKey.filter(read::containsKey).isPresent()) {
      faults.add(serialTaken());
    }
    SealKey key = faults.read(() -> activeKey(read)).orElseThrow(faults::refusal);
    Signer signer = key.listing().toSigner();
    faults.check(() -> requireCurrent(signer, now));
    faults.check(() -> rules.check(request, signer, now));
    faults.refuseIfAny();
    return new Draft.SealingContext(key, signer, sealers.apply(key), now, random);
  }

  private Refusal serialTaken() {
    return request.about(
        "serial",
        Refusal.conflict("serial-taken", "a card with this serial was issued with other details."));
  }

  private SealKey activeKey(Map<Key, Item> read) {
    Item activeSeal = read.get(Keyring.activeSeal(type()));
    if (activeSeal == null) {
      throw request.about(
          "type",
          Refusal.conflict(
              "no-active-key", "no key is active for {}. An admin must activate one.", type()));
    }
    return activeSeal.as(SealKey.class);
  }

  /**
   * Extending acceptUntil keeps old cards valid. It does not let a lapsed certificate seal more.
   */
  private void requireCurrent(Signer signer, Instant now) {
    if (now.getEpochSecond() < signer.notBefore() || now.getEpochSecond() > signer.notAfter()) {
      throw request.about(
          "type",
          Refusal.conflict(
              "seal-not-valid-now",
              "the certificate for {} is valid only from {} to {}. An admin must activate another key.",
              type(),
              Moment.utc(signer.notBefore()),
              Moment.utc(signer.notAfter())));
    }
  }
}
