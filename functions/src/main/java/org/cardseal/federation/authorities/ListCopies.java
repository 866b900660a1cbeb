package org.cardseal.federation.authorities;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cardseal.bytes.MalformedException;
import org.cardseal.federation.identifierlist.IdentifierList;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Reasons;
import org.cardseal.platform.input.UnfitException;
import org.cardseal.platform.integrity.ClockWatch;
import org.cardseal.platform.integrity.DamagedObjectException;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.platform.ports.Randomness;
import org.cardseal.platform.ports.Time;
import org.cardseal.publishing.batch.EntrySet;
import org.jspecify.annotations.Nullable;

/** Our copies of one authority's lists while a pull is under way. */
final class ListCopies {
  /**
   * A list that is no longer named is kept, as only a signed list may take a revocation back. This
   * allows four whole changes of the largest aggregation. Without a cap, an authority could grow
   * its record past the size of an item.
   */
  private static final int MAX_KEPT_LISTS = 4 * IdentifierListPull.MAX_NAMED_LISTS;

  /** How far another authority's clock may be ahead of ours. */
  private static final Duration CLOCK_TOLERANCE = Duration.ofMinutes(5);

  private final ObjectStore objects;
  private final Time time;
  private final Randomness random;
  private final Peer peer;
  private final Pulled last;
  private boolean mended;
  private final Map<String, Pulled.Copy> copies = new LinkedHashMap<>();
  private final List<String> written = new ArrayList<>();
  private List<String> named;

  /** {@code published} gives what our own list has of this authority, in case a copy is lost. */
  ListCopies(
      ObjectStore objects,
      Time time,
      ClockWatch clock,
      Randomness random,
      Peer peer,
      Pulled last,
      Supplier<EntrySet> published) {
    this.objects = objects;
    this.time = time;
    this.random = random;
    this.peer = peer;
    this.last = last;
    named = last.named();
    last.lists().forEach(copy -> put(checked(copy, clock, published)));
    String snapshot = last.snapshot();
    if (!mended && copies.size() > 1 && snapshot != null) {
      mended =
          EntrySet.read(objects, snapshot)
              .filter(all -> all.size() == unionOfAll().size())
              .isEmpty();
    }
  }

  /**
   * Whether something of the last pull was lost or wrongly dated, so that its record must change.
   */
  boolean wereMended() {
    return mended;
  }

  private Pulled.Copy checked(Pulled.Copy copy, ClockWatch clock, Supplier<EntrySet> published) {
    Pulled.Copy sound = copy;
    // Records from a backup may name an object that has since been deleted.
    if (EntrySet.read(objects, copy.object())
        .filter(read -> read.size() == copy.entries())
        .isEmpty()) {
      EntrySet known = published.get();
      sound = copy.standingIn(write(known), known.size());
    }
    // It was taken in while our clock was ahead, and would make every true list seem older.
    if (isInTheFuture(copy.issuedAt()) && !clock.isBehind()) {
      sound = sound.undated();
    }
    mended |= !sound.equals(copy);
    return sound;
  }

  private boolean isInTheFuture(Instant date) {
    return date.isAfter(time.now().plus(CLOCK_TOLERANCE));
  }

  Optional<Pulled.Copy> find(String url) {
    return Optional.ofNullable(copies.get(url));
  }

  /** The entries of our copy of a list, or none. */
  EntrySet entries(String url) {
    return find(url)
        .map(
            copy ->
                EntrySet.read(objects, copy.object())
                    .orElseThrow(() -> new DamagedObjectException(copy.object())))
        .orElse(EntrySet.EMPTY);
  }

  void put(Pulled.Copy copy) {
    copies.put(copy.url(), copy);
  }

  /** Says which lists the authority has now. */
  void name(List<String> urls) {
    named = List.copyOf(urls);
  }

  /**
   * Returns the object that holds the new {@code entries} of a list, and writes it if they differ.
   *
   * @throws MalformedException if the list is a step back in time, or past a limit
   */
  String keep(String url, Instant issuedAt, EntrySet entries) {
    Pulled.Copy known = copies.get(url);
    EntrySet before = entries(url);
    if (isInTheFuture(issuedAt)) {
      throw new UnfitException(
          Coded.of("list-in-future", "the list is dated in the future")
              .saying("the list is dated " + issuedAt + ", in the future"));
    } else if (known != null
        && (issuedAt.isBefore(known.issuedAt())
            // Two lists of one second can be told apart only by what they hold.
            || (issuedAt.equals(known.issuedAt()) && before.minus(entries).size() > 0))) {
      throw new UnfitException(Coded.of("list-older", "the list is older than one already seen"));
    } else if (entriesBesides(url) + entries.size() > IdentifierList.MAX_IDENTIFIERS
        || (known == null && copies.size() >= MAX_KEPT_LISTS)) {
      throw new UnfitException(
          Coded.of(
              "lists-too-long",
              "its lists are too many or too long. Remove the authority and import it again"));
    }
    return known != null && before.packed().equals(entries.packed())
        ? known.object()
        : write(entries);
  }

  /** The record of this pull. If a list has changed, this writes the union of all. */
  Pulled toRecord(@Nullable Coded failure) {
    String snapshot = written.isEmpty() && !mended ? last.snapshot() : union();
    Set<String> spent = new TreeSet<>(last.objects());
    copies.values().forEach(copy -> spent.remove(copy.object()));
    spent.removeIf(object -> object.equals(snapshot));
    return new Pulled(
        List.copyOf(copies.values()),
        named,
        snapshot,
        List.copyOf(spent),
        time.now(),
        Reasons.english(failure),
        failure);
  }

  /**
   * Deletes the objects that the last pull had done with, and this one's that {@code stored} lacks.
   */
  void deleteUnused(Pulled stored) {
    Stream.concat(last.spent().stream(), written.stream())
        .filter(object -> !stored.objects().contains(object))
        .forEach(objects::delete);
  }

  private String union() {
    return copies.size() == 1 ? copies.values().iterator().next().object() : write(unionOfAll());
  }

  private EntrySet unionOfAll() {
    return EntrySet.union(copies.keySet().stream().map(this::entries).toList());
  }

  private int entriesBesides(String url) {
    return copies.values().stream()
        .filter(copy -> !copy.url().equals(url))
        .mapToInt(Pulled.Copy::entries)
        .sum();
  }

  private String write(EntrySet entries) {
    String name = peer.folder() + "v1-" + random.id();
    objects.put(name, entries.packed());
    written.add(name);
    return name;
  }
}
