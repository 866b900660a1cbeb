package org.cardseal.federation.authorities;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.cardseal.authority.audit.Action;
import org.cardseal.authority.audit.AuditAction;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.authority.keys.ListedSigner;
import org.cardseal.authority.x509.CertificateChecks;
import org.cardseal.authority.x509.X509;
import org.cardseal.bytes.Bytes;
import org.cardseal.federation.notification.NotifiedSeal;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.Write;
import org.cardseal.publishing.batch.BatchIndex;
import org.cardseal.publishing.batch.ScopeHead;
import org.cardseal.publishing.list.Directory;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.TypeId;

/** The stored authorities. Each changes in one transaction with its signers in the directory. */
public final class Peers {
  private static final String PARTITION = "peers";

  /** As many as one round of pulls reaches in its five minutes. */
  private static final int MAX_PEERS = 10_000;

  private final Records records;
  private final ObjectStore objects;
  private final Time time;
  private final BatchIndex index;
  private final PeerIndex lookUps;
  private final AuditTrail audit;
  private final Supplier<CertificateChecks> newChecks;

  public Peers(
      Records records,
      ObjectStore objects,
      Time time,
      BatchIndex index,
      AuditTrail audit,
      Supplier<CertificateChecks> newChecks) {
    this.records = records;
    this.objects = objects;
    this.time = time;
    this.index = index;
    this.lookUps = new PeerIndex(records, () -> records.all(PARTITION, Peer.class));
    this.audit = audit;
    this.newChecks = newChecks;
  }

  /** Sentences about the authorities whose cards cannot be shown as valid, or soon will not be. */
  public List<Coded> warnings() {
    return new PeerWarnings(records, time.now(), this::findAll).sentences(index.heads());
  }

  /** The authority that has this scope, for a sentence. */
  public Optional<String> owning(ScopeId scope) {
    return Peer.idIn(scope).flatMap(this::find).map(Peer::label);
  }

  ScopeHead head(Peer peer) {
    return index.head(peer.scope());
  }

  List<String> ids() {
    return records.stream(PARTITION, "").map(item -> item.key().sort()).toList();
  }

  /** At most {@code limit} authorities, in the order of their identifiers. */
  List<Peer> after(String id, int limit) {
    return records.query(PARTITION, id, limit).stream().map(item -> item.as(Peer.class)).toList();
  }

  /** Those of these that exist, in the same order. */
  List<Peer> findAll(List<String> ids) {
    List<Key> keys = ids.stream().map(id -> new Key(PARTITION, id)).toList();
    Map<Key, Item> found = records.getAll(keys);
    return keys.stream()
        .map(found::get)
        .filter(Objects::nonNull)
        .map(item -> item.as(Peer.class))
        .toList();
  }

  /** Another authority that has one of this one's public keys. */
  Optional<Peer> sharingAKeyWith(Peer peer) {
    return findAll(lookUps.leads(peer)).stream()
        .filter(other -> !Collections.disjoint(other.publicKeys(), peer.publicKeys()))
        .findAny();
  }

  private Optional<Item> item(String id) {
    return id.matches("[0-9a-f]{16}") ? records.get(new Key(PARTITION, id)) : Optional.empty();
  }

  Optional<Peer> find(String id) {
    return item(id).map(item -> item.as(Peer.class));
  }

  /** The authority with an identifier that a caller gave. */
  Peer named(String id) {
    return find(id)
        .orElseThrow(
            () -> Refusal.notFound("unknown-authority", "No authority has this identifier."));
  }

  /** The certificates under which an identifier list of this authority is now believed. */
  List<Bytes> listSigners(Peer peer) {
    return peer.listSigners(newChecks.get(), time.now());
  }

  /** A write that fails if the authority changes before it is committed; none if it has already. */
  Optional<Write> requireUnchanged(Peer peer) {
    return item(peer.id()).filter(item -> item.as(Peer.class).equals(peer)).map(Write.Check::new);
  }

  /**
   * The write that tells the publisher of a pull, if the entries or their freshness have changed.
   * Only a {@code confirmed} pull makes fresh a scope that a restore or damage has put in doubt.
   */
  Optional<Write> publishing(Peer peer, Pulled next, boolean confirmed) {
    UnaryOperator<ScopeHead> change =
        head -> {
          ScopeHead entries =
              Objects.equals(head.snapshot(), next.snapshot())
                  ? head
                  : head.withSnapshot(next.snapshot());
          return confirmed || !head.lacksConfirmation()
              ? entries.withFreshness(next.asOf(), next.freshUntil())
              : entries;
        };
    ScopeHead head = head(peer);
    return change.apply(head).equals(head)
        ? Optional.empty()
        : Optional.of(index.change(peer.scope(), change));
  }

  /** Adds an authority or replaces its last import, and says whether it is new. */
  boolean store(Caller caller, Peer peer, CertificateChecks checks) {
    Item item = Item.of(new Key(PARTITION, peer.id()), peer);
    return Contention.settle(
        "importing an authority",
        () -> {
          Optional<Item> read = item(peer.id());
          Optional<Peer> before = read.map(found -> found.as(Peer.class));
          if (before.equals(Optional.of(peer))) {
            return Optional.of(false);
          }
          List<Write> writes = signerChanges(before.orElse(peer), peer.listings(checks));
          if (read.isEmpty()) {
            writes.add(countOneMore());
          }
          if (before.filter(old -> old.feed() == peer.feed()).isEmpty()) {
            writes.addAll(
                forgetRevocations(
                    peer, peer.feed() == Peer.Feed.NONE ? ScopeHead.FOR_EVER : Instant.EPOCH));
          }
          writes.add(Write.over(read, item));
          writes.add(entry(caller, Action.AUTHORITY_IMPORTED, peer, peer.fingerprints()));
          lookUps.enter(List.of(peer));
          if (!records.commit(writes)) {
            return Optional.empty();
          }
          before.ifPresent(old -> lookUps.forget(old, List.of(peer)));
          return Optional.of(read.isEmpty());
        });
  }

  private Write countOneMore() {
    PeerIndex.Tally tally = lookUps.tally();
    if (tally.count() >= MAX_PEERS) {
      throw Refusal.conflict(
          "too-many-authorities", "There are {} other authorities. Remove one first.", MAX_PEERS);
    }
    return tally.plus(1);
  }

  void remove(Caller caller, Peer seen) {
    Contention.repeat(
        "removing an authority",
        () -> {
          Optional<Item> read = item(seen.id());
          if (read.isEmpty()) {
            return true;
          }
          Peer peer = read.get().as(Peer.class);
          List<Write> writes = signerChanges(peer, List.of());
          writes.addAll(forgetRevocations(peer, Instant.EPOCH));
          writes.add(new Write.Delete(read.get()));
          writes.add(lookUps.tally().plus(-1));
          writes.add(entry(caller, Action.AUTHORITY_REMOVED, peer, peer.fingerprints()));
          return records.commit(writes);
        });
    lookUps.forget(seen, find(seen.id()).stream().toList());
    objects.list(seen.folder()).forEach(objects::delete);
  }

  /** Brings an authority's signers in the directory into line with what is known of them. */
  void relist(String id, CertificateChecks checks) {
    Contention.repeat("relisting an authority", () -> tryRelisting(id, checks));
  }

  private boolean tryRelisting(String id, CertificateChecks checks) {
    Optional<Item> read = item(id);
    if (read.isEmpty()) {
      return true;
    }
    Peer peer = read.get().as(Peer.class);
    // A backup that was made during an import may have the authority without its keys.
    lookUps.enter(List.of(peer));
    List<ListedSigner> listings = peer.listings(checks);
    List<Write> writes = signerChanges(peer, listings);
    if (writes.isEmpty()) {
      return true;
    }
    List<String> listed =
        listings.stream().map(signer -> X509.of(signer.certificate()).fingerprint()).toList();
    writes.add(new Write.Replace(read.get(), read.get()));
    writes.add(entry(AuditTrail.SYSTEM, Action.AUTHORITY_REASSESSED, peer, listed));
    return records.commit(writes);
  }

  /**
   * The writes that take the directory from whatever it has of {@code before} to {@code wanted}.
   */
  private List<Write> signerChanges(Peer before, List<ListedSigner> wanted) {
    Map<Key, Item> stored =
        new HashMap<>(
            records.getAll(
                before.seals().stream()
                    .map(seal -> Directory.item(before.listing(seal, false)).key())
                    .toList()));
    List<Write> writes = new ArrayList<>();
    for (ListedSigner signer : wanted) {
      Item item = Directory.item(signer);
      if (!item.equals(stored.remove(item.key()))) {
        writes.add(new Write.Put(item));
      }
    }
    stored.values().forEach(item -> writes.add(new Write.Delete(item)));
    return writes;
  }

  private List<Write> forgetRevocations(Peer peer, Instant freshUntil) {
    Instant asOf = freshUntil.equals(ScopeHead.FOR_EVER) ? time.now() : Instant.EPOCH;
    List<Write> writes = new ArrayList<>();
    writes.add(
        index.change(
            peer.scope(), head -> head.withSnapshot(null).withFreshness(asOf, freshUntil)));
    records.get(Pulled.key(peer)).ifPresent(item -> writes.add(new Write.Delete(item)));
    return writes;
  }

  private Write entry(Caller caller, AuditAction action, Peer peer, List<String> certificates) {
    Map<String, String> details =
        new HashMap<>(
            Map.of(
                "authority", peer.id(),
                "name", peer.authority().name(),
                "types", String.join(" ", TypeId.names(peer.types())),
                "source",
                    Objects.toString(
                        peer.source(), peer.feed() == Peer.Feed.NONE ? "none" : "file"),
                "acceptUntil",
                    Collections.max(peer.seals().stream().map(NotifiedSeal::acceptUntil).toList())
                        .toString(),
                "certificates", String.join(" ", certificates)));
    if (action == Action.AUTHORITY_IMPORTED
        && peer.feed() == Peer.Feed.IDENTIFIER_LIST
        && !peer.otherNames().isEmpty()) {
      details.put("confirmedName", String.join("; ", peer.otherNames()));
    }
    return audit.entry(caller, action, details);
  }
}
