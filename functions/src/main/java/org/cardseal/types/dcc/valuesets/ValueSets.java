package org.cardseal.types.dcc.valuesets;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.bytes.Zlib;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.dcc.Vocabulary;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.Write;
import org.cardseal.publishing.list.Directory;
import org.cardseal.types.dcc.DccAction;

/** The stored value sets. Keep one instance: it reads a set again only when that has changed. */
public final class ValueSets {
  /** Several times the list of test devices. */
  public static final int MAX_DOCUMENT_BYTES = 1 << 20;

  /** The Decision has eight. */
  private static final int MAX_SETS = 32;

  /** What fits a record once it is in base64. */
  private static final int MAX_STORED_BYTES = 200_000;

  private static final String PARTITION = "value-sets";
  private static final Key INDEX = new Key(PARTITION, "#index");

  private record Stored(Bytes deflated) {
    Bytes document() {
      return Zlib.inflate(deflated, MAX_DOCUMENT_BYTES);
    }
  }

  private record Parsed(Bytes digest, ValueSet set) {}

  /** A set that is now the current one. {@code changed} is false if it already was. */
  public record Loaded(ValueSet set, boolean changed) {}

  private final Map<String, Parsed> parsed = new ConcurrentHashMap<>();
  private final Records records;
  private final Time time;
  private final AuditTrail audit;

  public ValueSets(Records records, Time time, AuditTrail audit) {
    this.records = records;
    this.time = time;
    this.audit = audit;
  }

  public List<String> ids() {
    return index().digests().keySet().stream().sorted().toList();
  }

  /** A set's JSON, byte for byte as it was loaded. */
  public Optional<Bytes> document(String id) {
    return Optional.of(id)
        .filter(ValueSet::isId)
        .flatMap(valid -> records.get(new Key(PARTITION, valid)))
        .map(item -> item.as(Stored.class).document());
  }

  /** The sets as they are now, for the price of one small read. */
  public Codes codes() {
    ValueSetIndex index = index();
    return new Codes(system -> find(index, system.id()));
  }

  List<ValueSet> all() {
    ValueSetIndex index = index();
    return index.digests().keySet().stream()
        .sorted()
        .flatMap(id -> find(index, id).stream())
        .toList();
  }

  /**
   * Stores a set in place of the one with its identifier, and has its names published.
   *
   * @throws Refusal if it is not a value set, is too large, or is older than the one it replaces
   */
  public Loaded load(Caller caller, Bytes document) {
    if (document.length() > MAX_DOCUMENT_BYTES) {
      throw tooLarge();
    }
    try {
      ValueSet set = ValueSet.read(Json.parse(document));
      return Contention.settle("loading a value set", () -> attempt(caller, set, document));
    } catch (MalformedException e) {
      throw Refusal.invalid("value-set-unreadable", "The value set cannot be read: {}.", e.rule());
    }
  }

  private Optional<Loaded> attempt(Caller caller, ValueSet set, Bytes document) {
    Optional<Item> read = records.get(INDEX);
    ValueSetIndex index = index(read);
    Bytes digest = JvmCrypto.digest(document);
    if (digest.equals(index.digests().get(set.id()))) {
      return Optional.of(new Loaded(set, false));
    }
    Optional<ValueSet> before = find(index, set.id());
    if (before.isPresent() && set.date().isBefore(before.get().date())) {
      throw Refusal.conflict(
              "value-set-older", "the set that is loaded is newer: {}.", before.get().date())
          .about("valueSetDate");
    } else if (before.isEmpty() && index.digests().size() >= MAX_SETS) {
      throw Refusal.conflict(
              "too-many-value-sets", "at most {} value sets can be loaded.", MAX_SETS)
          .about("valueSetId");
    }
    ValueSetIndex next = index.with(set, digest, before, time.now());
    Bytes vocabulary =
        next.vocabulary(
            system -> system.id().equals(set.id()) ? Optional.of(set) : find(index, system.id()));
    Bytes deflated = Zlib.deflate(document);
    if (Math.max(deflated.length(), vocabulary.length()) > MAX_STORED_BYTES) {
      throw tooLarge();
    }
    Map<String, String> details = Map.of("id", set.id(), "date", set.date().toString());
    boolean stored =
        records.commit(
            Write.over(read, Item.of(INDEX, next)),
            new Write.Put(Item.of(new Key(PARTITION, set.id()), new Stored(deflated))),
            Directory.putAttachment(Vocabulary.ATTACHMENT, vocabulary),
            audit.entry(caller, DccAction.VALUE_SET_LOADED, details));
    return stored ? Optional.of(new Loaded(set, true)) : Optional.empty();
  }

  private Optional<ValueSet> find(ValueSetIndex index, String id) {
    Bytes digest = index.digests().get(id);
    if (digest == null) {
      return Optional.empty();
    }
    Parsed known = parsed.get(id);
    if (known == null || !known.digest().equals(digest)) {
      Bytes document = document(id).orElseThrow();
      known = new Parsed(JvmCrypto.digest(document), ValueSet.read(Json.parse(document)));
      parsed.put(id, known);
    }
    return Optional.of(known.set());
  }

  private ValueSetIndex index() {
    return index(records.get(INDEX));
  }

  private static ValueSetIndex index(Optional<Item> stored) {
    return stored.map(item -> item.as(ValueSetIndex.class)).orElse(ValueSetIndex.EMPTY);
  }

  private static Refusal tooLarge() {
    return Refusal.tooLarge(
        "value-set-too-large",
        "A value set may have 1 MB (200 KB compressed), and all sets' names 200 KB together.");
  }
}
