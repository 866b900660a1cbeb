package org.cardseal.issuing.registry;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Outcome;
import org.cardseal.platform.input.Refusal;

/** The rules for a request that repeats an earlier one. */
final class Repeats {
  /** Whether a field's value now agrees with what was kept of it. */
  private interface Agreement {
    boolean holds(String field, String kept, String given);
  }

  private Repeats() {}

  /**
   * Holds a repeat against the details that are still kept. It may leave some out. One that it adds
   * does not make it another card, as tables that were issued before such columns were read must
   * still be recognised.
   *
   * @return a warning if it adds any
   * @throws Refusal if it gives one of them otherwise
   */
  static List<Coded> compare(Order order, Reprints.Reprint kept) {
    return compare(order, kept.values(), Set.of(), Details::agree);
  }

  /** As above, once only digests are left. What is not on the card is not compared. */
  static List<Coded> compare(Order order, CardRecord card, Digesting digesting) {
    List<Coded> warnings =
        compare(
            order,
            digesting.printed(order.rules(), card),
            order.rules().design().detailsOffTheCard(),
            (field, kept, given) -> kept.equals(digesting.detail(card.serial(), field, given)));
    String reference = card.filed().digests().reference();
    String given = digesting.reference(order.given().values().getOrDefault(Details.REFERENCE, ""));
    if (reference != null && given != null && !reference.equals(given)) {
      throw differing(order, List.of(Details.REFERENCE));
    }
    return warnings;
  }

  /**
   * The details that print {@code card} as it was.
   *
   * @throws Refusal if the order lacks some
   */
  static Details toPrintAgain(Order order, CardRecord card, Digesting digesting) {
    Set<String> printed = digesting.printed(order.rules(), card).keySet();
    Details given = order.given();
    List<String> lacking =
        printed.stream().filter(field -> !given.values().containsKey(field)).sorted().toList();
    if (!lacking.isEmpty()) {
      throw Reprints.erased()
          .adding(
              Coded.of(
                  "details-needed",
                  "To print it again, give these as it had them: {}.",
                  String.join(", ", lacking)));
    }
    Set<String> wanted = new HashSet<>(printed);
    wanted.addAll(order.rules().design().detailsOffTheCard());
    return given.only(wanted);
  }

  private static List<Coded> compare(
      Order order, Map<String, String> kept, Set<String> free, Agreement agreement) {
    if (kept.isEmpty() && order.details() instanceof Outcome.Refused<Details> unread) {
      return List.of(
          unread
              .refusal()
              .coded()
              .adding(
                  Coded.of("issued-without-details", "The card was issued without such details.")));
    }
    Details given = order.details().get();
    List<String> changed = new ArrayList<>();
    new TreeMap<>(given.values())
        .forEach(
            (field, value) -> {
              String before = kept.get(field);
              if (before != null && !agreement.holds(field, before, value)) {
                changed.add(field);
              }
            });
    if (!changed.isEmpty()) {
      throw differing(order, changed);
    }
    List<String> added =
        given.printed().keySet().stream()
            .filter(field -> !kept.containsKey(field) && !free.contains(field))
            .toList();
    return added.isEmpty()
        ? List.of()
        : List.of(
            Coded.of(
                "details-not-added",
                "The card was issued without {}, and nothing is added to it. Replace the card to print more.",
                String.join(", ", added)));
  }

  private static Refusal differing(Order order, List<String> fields) {
    return order
        .serialTaken()
        .adding(Coded.of("details-differ", "These differ: {}.", String.join(", ", fields)));
  }
}
