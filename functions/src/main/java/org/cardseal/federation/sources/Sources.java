package org.cardseal.federation.sources;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cardseal.authority.audit.Action;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Write;
import org.cardseal.publishing.batch.BatchIndex;
import org.cardseal.publishing.batch.ScopeHead;
import org.cardseal.trust.TypeId;

/** The stored sources. Each changes in one transaction with its head, which wakes the publisher. */
public final class Sources {
  private static final String PARTITION = "sources";
  static final String ID = "[0-9a-f]{16}";

  /** More than the towns of all but the largest member states. Each costs a download a round. */
  private static final int MAX_SOURCES = 10_000;

  private final Records records;
  private final ObjectStore objects;
  private final BatchIndex index;
  private final AuditTrail audit;

  public Sources(Records records, ObjectStore objects, BatchIndex index, AuditTrail audit) {
    this.records = records;
    this.objects = objects;
    this.index = index;
    this.audit = audit;
  }

  /** In the order of their identifiers, from the first after {@code after}. */
  Stream<Source> all(String after) {
    return records.stream(PARTITION, after).map(item -> item.as(Source.class));
  }

  Optional<Source> find(String id) {
    return item(id).map(item -> item.as(Source.class));
  }

  /** Those of these that are there. */
  List<Source> findAll(Collection<String> ids) {
    return records.getAll(ids.stream().map(id -> new Key(PARTITION, id)).toList()).values().stream()
        .map(item -> item.as(Source.class))
        .toList();
  }

  /** The source with an identifier that a caller gave. */
  Source named(String id) {
    return find(id)
        .orElseThrow(() -> Refusal.notFound("unknown-source", "No source has this identifier."));
  }

  ScopeHead head(Source source) {
    return index.head(source.scope());
  }

  /** Follows a source, or changes the terms on which it is followed, and says whether it is new. */
  boolean store(Caller caller, Source wanted) {
    return Contention.settle(
        "adding a source",
        () -> {
          Optional<Item> read = item(wanted.id());
          Optional<Source> before = read.map(item -> item.as(Source.class));
          Source next = before.map(old -> replacing(old, wanted)).orElse(wanted);
          if (before.equals(Optional.of(next))) {
            return Optional.of(false);
          } else if (read.isEmpty() && records.stream(PARTITION, "").count() >= MAX_SOURCES) {
            throw Refusal.conflict(
                "too-many-sources", "There are {} sources. Remove one first.", MAX_SOURCES);
          }
          List<Write> writes = writes(read, next, /* confirmed= */ false);
          writes.add(entry(caller, Action.SOURCE_ADDED, next));
          return records.commit(writes) ? Optional.of(read.isEmpty()) : Optional.empty();
        });
  }

  /** It keeps our copy, so that its cards never go unknown and it cannot be rolled back. */
  private static Source replacing(Source old, Source wanted) {
    if (!old.url().equals(wanted.url())) {
      // Any site can give another's name and number.
      throw Refusal.conflict(
          "source-elsewhere",
          "An authority with this number is already followed at {}. If it has moved, remove {} first.",
          old.url(),
          old.id());
    }
    Source.Terms terms = wanted.terms();
    List<String> names =
        Stream.concat(old.terms().names().stream(), terms.names().stream()).distinct().toList();
    // A key is dropped when it has been stolen, and what it signed must go with it.
    boolean keysKept = wanted.anchors().containsAll(old.anchors());
    return new Source(
        wanted.url(),
        wanted.anchors(),
        new Source.Terms(
            terms.authority(), names, terms.types(), terms.countries(), terms.ownOnly()),
        keysKept ? old.copy() : null,
        old.failure(),
        old.codedFailure());
  }

  /**
   * Stores the outcome of a pull, unless the source has changed since it began, and says whether it
   * did.
   *
   * @param confirmed whether the source has just vouched for our copy
   */
  boolean pulled(Source began, Source next, boolean confirmed) {
    Optional<Item> read = item(began.id()).filter(item -> item.as(Source.class).equals(began));
    if (read.isEmpty()) {
      return false;
    }
    List<Write> writes = writes(read, next, confirmed);
    return (writes.size() == 1 && next.equals(began)) || records.commit(writes);
  }

  /** Has a source's cards be unknown until a pull has checked our copy again. */
  void doubt(ScopeHead seen) {
    if (!seen.lacksConfirmation()) {
      // The new generation has the publisher run again, even if a pull restores the same times at
      // once.
      index.update(
          seen.scope(),
          head -> head.equals(seen) ? head.withSnapshot(head.snapshot()).unconfirmed() : head);
    }
  }

  void remove(Caller caller, Source source) {
    Contention.repeat(
        "removing a source",
        () -> {
          Optional<Item> read = item(source.id());
          return read.isEmpty()
              || records.commit(
                  new Write.Delete(read.get()),
                  index.change(source.scope(), head -> head.withSnapshot(null).unconfirmed()),
                  entry(caller, Action.SOURCE_REMOVED, source));
        });
    objects.list(source.folder()).forEach(objects::delete);
  }

  private List<Write> writes(Optional<Item> read, Source next, boolean confirmed) {
    Source.Copy copy = next.copy();
    String digest = next.digest();
    UnaryOperator<ScopeHead> change =
        head -> {
          ScopeHead entries =
              Objects.equals(head.snapshot(), digest) ? head : head.withSnapshot(digest);
          return confirmed && copy != null
              ? entries.withFreshness(copy.issuedAt(), copy.nextUpdate())
              : copy == null ? entries.unconfirmed() : entries;
        };
    List<Write> writes = new ArrayList<>();
    writes.add(Write.over(read, Item.of(new Key(PARTITION, next.id()), next)));
    ScopeHead head = head(next);
    if (!change.apply(head).equals(head)) {
      writes.add(index.change(next.scope(), change));
    }
    return writes;
  }

  private Optional<Item> item(String id) {
    return id.matches(ID) ? records.get(new Key(PARTITION, id)) : Optional.empty();
  }

  private Write entry(Caller caller, Action action, Source source) {
    Source.Terms terms = source.terms();
    return audit.entry(
        caller,
        action,
        Map.of(
            "authority", source.id(),
            "name", String.join("; ", terms.names()),
            "source", source.url(),
            "anchors", String.join(" ", SourceView.fingerprints(source)),
            "types", String.join(" ", TypeId.names(terms.types())),
            "countries", terms.countries().isEmpty() ? "all" : String.join(" ", terms.countries()),
            "ownOnly", Boolean.toString(terms.ownOnly())));
  }
}
