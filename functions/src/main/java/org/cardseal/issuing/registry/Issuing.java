package org.cardseal.issuing.registry;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cardseal.authority.audit.Action;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.authority.keys.SealKey;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.crypto.Sealer;
import org.cardseal.documents.pdf.PrintData;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Outcome;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Keys;
import org.cardseal.platform.ports.Randomness;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Settings;
import org.cardseal.platform.ports.SideBySide;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.Write;
import org.cardseal.publishing.batch.RevocationQueue;
import org.cardseal.trust.TypeId;

/**
 * Seals cards. A request's cards are read together, signed side by side, and stored in as few
 * transactions as will hold them. A code is returned only once it is stored, so a card that loses a
 * race for its serial is never seen.
 */
public final class Issuing {
  /** The rest of a transaction is for the journal, and for a check of each type's key. */
  private static final int WRITES_AT_ONCE = Records.MAX_AT_ONCE - 8;

  /** Its record, its pointer, its code and its audit entry. A photograph is one more. */
  private static final int WRITES_A_CARD = 4;

  /** An order that has passed every check, with its {@code place} in the request. */
  private record Ready(int place, Order order, Draft.SealingContext context) {
    Bytes photo() {
      return order.details().get().photo();
    }
  }

  /**
   * A card with its code.
   *
   * @param created false if an earlier request made it
   * @param warnings about a repeat that is not quite the same
   */
  record Issued(
      CardRecord card, Reprints.Reprint reprint, boolean created, List<String> warnings) {}

  /**
   * A request that would not be refused.
   *
   * @param earlier the card that the same request made before, if there is one
   * @param data what it would be printed from, unless that is no longer kept
   */
  record Checked(
      TypeId type, Optional<CardRecord> earlier, Optional<PrintData> data, List<String> warnings) {}

  private final Duration reprintPeriod;
  private final Keys keys;
  private final Records records;
  private final Time time;
  private final Randomness random;
  private final ContentDigest digests;
  private final AuditTrail audit;
  private final CredentialTypes types;

  public Issuing(
      Keys keys,
      Records records,
      Time time,
      Randomness random,
      Settings settings,
      ContentDigest digests,
      AuditTrail audit,
      CredentialTypes types) {
    this.keys = keys;
    this.records = records;
    this.time = time;
    this.random = random;
    this.digests = digests;
    this.audit = audit;
    this.types = types;
    reprintPeriod = Duration.ofDays(settings.number("REPRINT_DAYS", 30, 1, 3660));
  }

  /** Issues a card, or returns the one that the same request made before. */
  Issued issue(Caller caller, Fields request) {
    return issue(caller, request, card -> List.of());
  }

  /** As above. A new card is stored in one transaction with the writes {@code alongside} it. */
  Issued issue(Caller caller, Fields request, Function<CardRecord, List<Write>> alongside) {
    return settle(caller, orders(List.of(new Outcome.Done<>(request))), alongside).get(0).get();
  }

  /** Gives each request the outcome that it would have if they were issued one by one, in order. */
  List<Outcome<Issued>> issueAll(Caller caller, List<Outcome<Fields>> requests) {
    return settle(caller, orders(requests), card -> List.of());
  }

  /** Refuses what {@link #issue} would refuse, but seals and stores nothing. */
  List<Outcome<Checked>> checkAll(List<Outcome<Fields>> requests) {
    List<Outcome<Order>> orders = orders(requests);
    Map<Key, Item> read = read(orders);
    List<Outcome<Optional<CardRecord>>> earlier =
        orders.stream().map(order -> order.then(it -> it.earlier(read, digests))).toList();
    List<CardRecord> repeats =
        earlier.stream().flatMap(card -> card.either(Optional::stream, no -> Stream.of())).toList();
    Function<CardRecord, Optional<Reprints.Reprint>> kept = new Reprints(records).of(repeats);
    return IntStream.range(0, orders.size())
        .mapToObj(i -> orders.get(i).then(it -> check(it, earlier.get(i).get(), read, kept)))
        .toList();
  }

  /** What a request would be printed from, with filler for its signature. */
  public PrintData rehearse(Fields request) {
    Order order = Order.of(types.forOneRequest(), request);
    return rehearse(order, records.getAll(List.of(Keyring.activeSeal(order.type()))));
  }

  private PrintData rehearse(Order order, Map<Key, Item> read) {
    Draft.SealingContext context = order.context(read, time.now(), random, Issuing::noSeal);
    Details details = order.details().get();
    Bytes code = order.draft().seal(context).code();
    return new PrintData(code, context.now(), details.printed(), details.photo());
  }

  private Checked check(
      Order order,
      Optional<CardRecord> earlier,
      Map<Key, Item> read,
      Function<CardRecord, Optional<Reprints.Reprint>> kept) {
    if (earlier.isEmpty()) {
      return new Checked(order.type(), earlier, Optional.of(rehearse(order, read)), List.of());
    }
    Optional<Reprints.Reprint> reprint = earlier.flatMap(kept);
    return new Checked(
        order.type(),
        earlier,
        reprint.map(it -> it.data(earlier.get().issuedAt(), Bytes.EMPTY)),
        reprint.map(order::compareWith).orElse(List.of()));
  }

  private List<Outcome<Order>> orders(List<Outcome<Fields>> requests) {
    CredentialTypes current = types.forOneRequest();
    return requests.stream().map(request -> request.then(it -> Order.of(current, it))).toList();
  }

  private Map<Key, Item> read(Collection<Outcome<Order>> orders) {
    return records.getAll(
        orders.stream()
            .filter(order -> order instanceof Outcome.Done)
            .flatMap(order -> order.get().needs().stream())
            .toList());
  }

  private List<Outcome<Issued>> settle(
      Caller caller, List<Outcome<Order>> orders, Function<CardRecord, List<Write>> alongside) {
    SortedMap<Integer, Outcome<Order>> open = new TreeMap<>();
    orders.forEach(order -> open.put(open.size(), order));
    SortedMap<Integer, Outcome<Issued>> settled = new TreeMap<>();
    while (!open.isEmpty()) {
      Contention.repeat(
          "issuing",
          () -> {
            settled.putAll(attempt(caller, open, alongside));
            return open.keySet().removeAll(settled.keySet());
          });
    }
    return List.copyOf(settled.values());
  }

  /**
   * The outcomes that one reading settles, by their places. An order stays open if it loses a race,
   * or if an earlier order has its serial: the next reading then finds that serial's card.
   */
  private Map<Integer, Outcome<Issued>> attempt(
      Caller caller,
      SortedMap<Integer, Outcome<Order>> open,
      Function<CardRecord, List<Write>> alongside) {
    Map<Key, Item> read = read(open.values());
    Map<Integer, Outcome<Issued>> settled = new HashMap<>();
    Map<Integer, CardRecord> repeats = new HashMap<>();
    Map<Key, Ready> fresh = new LinkedHashMap<>();
    open.forEach(
        (place, outcome) -> {
          try {
            Order order = outcome.get();
            Optional<CardRecord> earlier = order.earlier(read, digests);
            if (earlier.isPresent()) {
              repeats.put(place, earlier.get());
            } else if (order.cardKey().filter(fresh::containsKey).isEmpty()) {
              Draft.SealingContext context = order.context(read, time.now(), random, this::sealer);
              fresh.put(order.cardKey().orElseThrow(), new Ready(place, order, context));
            }
          } catch (Refusal refusal) {
            settled.put(place, new Outcome.Refused<>(refusal));
          }
        });
    Function<CardRecord, Optional<Reprints.Reprint>> kept =
        new Reprints(records).of(repeats.values());
    repeats.forEach(
        (place, card) ->
            settled.put(
                place,
                requireNonNull(open.get(place)).then(it -> repeat(it, card, kept.apply(card)))));
    List<Ready> ready = List.copyOf(fresh.values());
    boolean photos = ready.stream().anyMatch(one -> one.photo().length() > 0);
    int atOnce = WRITES_AT_ONCE / (WRITES_A_CARD + (photos ? 1 : 0));
    for (int at = 0; at < ready.size(); at += atOnce) {
      List<Ready> some = ready.subList(at, Math.min(ready.size(), at + atOnce));
      settled.putAll(sealAndStore(caller, some, read, alongside));
    }
    return settled;
  }

  private static Issued repeat(Order order, CardRecord card, Optional<Reprints.Reprint> kept) {
    Reprints.Reprint reprint = kept.orElseThrow(Reprints::erased);
    return new Issued(card, reprint, false, order.compareWith(reprint));
  }

  /** Settles all of these orders in one transaction, or none if that loses a race. */
  private Map<Integer, Outcome<Issued>> sealAndStore(
      Caller caller,
      List<Ready> orders,
      Map<Key, Item> read,
      Function<CardRecord, List<Write>> alongside) {
    List<Outcome<Issued>> sealed = SideBySide.map(orders, ready -> Outcome.of(() -> seal(ready)));
    Map<Integer, Outcome<Issued>> settled = new HashMap<>();
    List<Write> writes = new ArrayList<>();
    for (int i = 0; i < orders.size(); i++) {
      settled.put(orders.get(i).place(), sealed.get(i));
      if (sealed.get(i) instanceof Outcome.Done<Issued> done) {
        writes.addAll(alongside.apply(done.result().card()));
        writes.addAll(writes(caller, done.result(), orders.get(i).photo()));
      }
    }
    // No card is stored once its key has been withdrawn or retired.
    orders.stream()
        .map(ready -> requireNonNull(read.get(Keyring.activeSeal(ready.order().type()))))
        .distinct()
        .forEach(seal -> writes.add(new Write.Check(seal)));
    return records.commit(writes) ? settled : Map.of();
  }

  private Issued seal(Ready ready) {
    Draft draft = ready.order().draft();
    Draft.SealingContext context = ready.context();
    Bytes digest = digests.of(draft.content());
    Draft.Sealing sealed = draft.seal(context);
    CardRecord card =
        new CardRecord(
            random.id(),
            ready.order().type(),
            draft.serial(),
            sealed.expires(),
            context.now(),
            new RevocationQueue.Pending(
                sealed.revocationEntry(),
                context.key().scope(),
                context.signer().thumbprint(),
                sealed.batchExpires()),
            digest,
            null,
            null);
    Reprints.Reprint reprint = Reprints.Reprint.of(sealed.code(), ready.order().details().get());
    return new Issued(card, reprint, true, List.of());
  }

  private List<Write> writes(Caller caller, Issued issued, Bytes photo) {
    CardRecord card = issued.card();
    List<Write> writes = new ArrayList<>(Registry.entering(card));
    writes.addAll(
        Reprints.keeping(card, issued.reprint(), photo, card.issuedAt().plus(reprintPeriod)));
    writes.add(audit.entry(caller, Action.CARD_ISSUED, Registry.auditDetails(card)));
    return writes;
  }

  private static Sealer noSeal(SealKey key) {
    Bytes filler = JvmCrypto.digest(Bytes.utf8(key.id()));
    return message -> filler.concat(filler);
  }

  private Sealer sealer(SealKey key) {
    return keys.sealer(key.keyId(), key.algorithm());
  }
}
