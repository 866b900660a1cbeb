package org.cardseal.issuing.registry;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardseal.platform.index.Prefixes;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;
import org.cardseal.trust.TypeId;

/**
 * Warns of new cards whose serials look like others', or whose holders seem to have one in force.
 */
final class Doubles {
  /** A look-up in one partition of an index. */
  private record Term(String partition, String prefix) {}

  private final Digesting digesting;
  private final Function<CardRecord, CardState> states;
  private final Map<Term, List<Key>> found = new HashMap<>();
  private final Map<Key, CardRecord> namesakes = new HashMap<>();
  private final Map<TypeId, Twins> twins = new HashMap<>();

  /** Looks up all that the {@code plans} need, together. */
  Doubles(
      Records records,
      Digesting digesting,
      Function<CardRecord, CardState> states,
      List<Plan> plans) {
    this.digesting = digesting;
    this.states = states;
    List<Order> orders = plans.stream().map(Plan::order).toList();
    List<Term> holders = orders.stream().flatMap(this::holderTerms).toList();
    Stream.concat(orders.stream().flatMap(order -> serialTerm(order).stream()), holders.stream())
        .collect(
            Collectors.groupingBy(
                Term::partition, Collectors.mapping(Term::prefix, Collectors.toList())))
        .forEach(
            (partition, prefixes) ->
                Prefixes.lookUp(records, partition, prefixes)
                    .forEach((prefix, keys) -> found.put(new Term(partition, prefix), keys)));
    records
        .getAll(holders.stream().distinct().flatMap(this::keys).toList())
        .forEach((key, item) -> namesakes.put(key, item.as(CardRecord.class)));
  }

  /** To be asked once for each of those plans, in their order. */
  List<Coded> of(Plan plan) {

    Order order = plan.order();
    Twins sofar = twins.computeIfAbsent(order.type(), type -> new Twins());
    return Stream.of(lookAlike(order, sofar), secondCard(order, sofar))
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<Coded> lookAlike(Order order, Twins sofar) {
    String serial = order.draft().serial();
    return serialTerm(order)
        .flatMap(
            term -> {
              Optional<Coded> twin = sofar.ofSerial(serial);
              return keys(term)
                  .map(Registry::serialAt)
                  .filter(other -> !other.equals(serial))
                  .findFirst()
                  .map(Twins::lookAlike)
                  .or(() -> twin);
            });
  }

  /** A card that has a successor is left out: the warning is about that one, or there is none. */
  private Optional<Coded> secondCard(Order order, Twins sofar) {
    if (!order.rules().isPersonal()) {
      return Optional.empty();
    }
    Optional<Coded> twin =
        order.awaitsSerial()
            ? Optional.empty()
            : sofar.ofHolder(order.holder(), order.draft().serial(), /* row= */ 0);
    HolderDigests holder = digesting.of(order.holder(), "");
    return holderTerms(order)
        .flatMap(this::keys)
        .filter(key -> !order.cards().contains(key))
        .flatMap(key -> Stream.ofNullable(namesakes.get(key)))
        .filter(card -> card.filed().replacedBy() == null && holder.mayBe(card.filed().digests()))
        .filter(card -> states.apply(card) == CardState.IN_FORCE)
        .findFirst()
        .map(card -> Twins.secondCard(card.serial()))
        .or(() -> twin);
  }

  /** A serial that the type derives, or a placeholder, is nothing that a clerk could mistype. */
  private static Optional<Term> serialTerm(Order order) {
    String form = Folding.serial(order.draft().serial());
    return order.awaitsSerial()
            || !form.equals(Folding.serial(order.request().json().path("serial").asText()))
        ? Optional.empty()
        : Optional.of(new Term(CardIndex.SERIAL.partition(order.type()), CardIndex.prefix(form)));
  }

  private Stream<Term> holderTerms(Order order) {
    HolderDigests holder =
        order.rules().isPersonal() ? digesting.of(order.holder(), "") : HolderDigests.NONE;
    if (holder.family() == null) {
      return Stream.empty();
    }
    String name = CardIndex.prefix(CardIndex.word(holder.family()), CardIndex.word(holder.given()));
    Stream<String> prefixes =
        holder.birth() == null
            ? Stream.of(name)
            : Stream.of(name + CardIndex.prefix(holder.birth()), name + CardIndex.prefix(""));
    return prefixes.map(prefix -> new Term(CardIndex.FAMILY.partition(order.type()), prefix));
  }

  private Stream<Key> keys(Term term) {
    return found.getOrDefault(term, List.of()).stream();
  }
}
