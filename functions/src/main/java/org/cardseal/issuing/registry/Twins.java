package org.cardseal.issuing.registry;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.PlainWords;
import org.cardseal.platform.input.Refusal;

/** Finds the new cards of one table or request that double an earlier one of it. */
public final class Twins {
  /** What a later card's warning calls an earlier one: its serial, or else its row. */
  private record Label(String serial, int row) {
    Coded warning() {
      return serial.isEmpty()
          ? Coded.of(
              "holder-in-another-row",
              "Someone of this name has another card in force: that of row {}. If that is the same holder, renew or replace that card instead.",
              row)
          : secondCard(serial);
    }
  }

  private final Map<String, String> serials = new HashMap<>();

  /** The label of the first card, by its holder's name and then birth date. */
  private final Map<List<String>, Map<String, Label>> holders = new HashMap<>();

  static Coded lookAlike(String other) {
    return Coded.of(
            "serial-looks-alike",
            "this is easily mistaken for {}, which is another card's.",
            Refusal.quote(other))
        .about("serial");
  }

  static Coded secondCard(String serial) {
    return Coded.of(
        "holder-has-another-card",
        "Someone of this name has another card in force: {}. If that is the same holder, renew or replace that card instead.",
        Refusal.quote(serial));
  }

  /** Notes a serial, and warns if it looks like another that was noted. */
  public Optional<Coded> ofSerial(String serial) {
    return Optional.ofNullable(serials.putIfAbsent(Folding.serial(serial), serial))
        .filter(first -> !first.equals(serial))
        .map(Twins::lookAlike);
  }

  /**
   * Notes a holder, and warns if another that was noted may be the same person.
   *
   * @param row by which a later card's warning calls this one, if its {@code serial} is empty
   */
  public Optional<Coded> ofHolder(Person holder, String serial, int row) {
    Label label = new Label(serial, serial.isEmpty() ? row : 0);
    String family = String.join("", PlainWords.of(holder.familyName()));
    if (family.isEmpty()) {
      return Optional.empty();
    }
    Map<String, Label> namesakes =
        holders.computeIfAbsent(
            List.of(family, String.join("", PlainWords.of(holder.givenName()))),
            name -> new LinkedHashMap<>());
    String birth = holder.dateOfBirth();
    Optional<Label> same =
        birth.isEmpty()
            ? namesakes.values().stream().findFirst()
            : Optional.ofNullable(namesakes.getOrDefault(birth, namesakes.get("")));
    namesakes.putIfAbsent(birth, label);
    return same.filter(first -> !first.equals(label)).map(Label::warning);
  }
}
