package org.cardseal.federation.authorities;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.cardseal.authority.audit.Action;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.authority.x509.Crl;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.federation.pulling.Feeds;
import org.cardseal.platform.download.Fetcher;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Reasons;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.integrity.ClockWatch;
import org.cardseal.platform.ports.Deadline;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Lazy;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.platform.ports.Randomness;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Settings;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.UnavailableException;
import org.cardseal.platform.ports.Write;
import org.cardseal.publishing.batch.EntrySet;
import org.cardseal.publishing.list.Publication;
import org.jspecify.annotations.Nullable;

/** Pulls other authorities' revocations. Whatever fails, the last good data stays. */
public final class Pulls implements Feeds {

  /** Leaves a request time to answer within API Gateway's 29 seconds. */
  private static final Duration REQUEST_TIME = Duration.ofSeconds(15);

  /** A pull under way, and the record that it began from. */
  private record Pull(Peer peer, Optional<Item> read, ListCopies copies) {}

  private final Records records;
  private final ObjectStore objects;
  private final ObjectStore site;
  private final Time time;
  private final Randomness random;
  private final Settings settings;
  private final Peers peers;
  private final AuditTrail audit;
  private final ImportableTypes importable;

  public Pulls(
      Records records,
      ObjectStore objects,
      ObjectStore site,
      Time time,
      Randomness random,
      Settings settings,
      Peers peers,
      AuditTrail audit,
      ImportableTypes importable) {
    this.records = records;
    this.objects = objects;
    this.site = site;
    this.time = time;
    this.random = random;
    this.settings = settings;
    this.peers = peers;
    this.audit = audit;
    this.importable = importable;
  }

  @Override
  public String kind() {
    return "authorities";
  }

  @Override
  public List<String> ids() {
    return peers.ids();
  }

  @Override
  public void pull(String id, Fetcher fetcher) {
    peers.find(id).ifPresent(peer -> pull(peer, fetcher));
  }

  /**
   * Checks our copies of the authorities' lists until the deadline, and downloads nothing. Each
   * pull makes the same check, so the next round sees to the rest.
   */
  public void checkCopies(Deadline deadline) {
    Supplier<Optional<Publication>> published = Lazy.of(() -> Publication.current(site, records));
    Iterator<Item> pulled = records.stream(Pulled.PARTITION, "").iterator();
    while (pulled.hasNext() && !deadline.hasPassed()) {
      peers.find(pulled.next().key().sort()).ifPresent(peer -> keepMends(begin(peer, published)));
    }
  }

  /** Pulls from one authority, within the time of a request. */
  void pullNow(Peer peer) {
    pull(peer, new Fetcher(settings, REQUEST_TIME));
  }

  /** Takes in the CRL that an operator has sent as the field {@code crl}. */
  void loadCrl(Caller caller, Peer peer, Fields request) {
    if (peer.feed() != Peer.Feed.CRL) {
      throw Refusal.conflict("no-crl-feed", "This authority's revocations do not come as a CRL.");
    }
    Pull pull = begin(peer);
    Bytes crl = request.file("crl");
    try {
      takeCrl(pull, crl);
    } catch (MalformedException e) {
      throw request.invalid("crl", "crl-refused", "{}.", Reasons.of(e));
    }
    Map<String, String> details =
        Map.of("authority", peer.id(), "crl", JvmCrypto.digest(crl).hex());
    if (!store(
        pull,
        null,
        /* confirmed= */ true,
        audit.entry(caller, Action.AUTHORITY_CRL_LOADED, details))) {
      throw new UnavailableException("storing a CRL while the authority was being changed", null);
    }
  }

  /** A failure to download is stored, not thrown. */
  private void pull(Peer peer, Fetcher fetcher) {
    Pull pull = begin(peer);
    String source = peer.source();
    if (source != null) {
      Optional<Coded> failure = download(pull, source, fetcher);
      store(pull, failure.orElse(null), failure.isEmpty());
    } else {
      keepMends(pull);
    }
  }

  private void keepMends(Pull pull) {
    if (pull.copies().wereMended()) {
      store(pull, Pulled.of(pull.read()).codedFailure(), /* confirmed= */ false);
    }
  }

  private Pull begin(Peer peer) {
    return begin(peer, () -> Publication.current(site, records));
  }

  private Pull begin(Peer peer, Supplier<Optional<Publication>> publication) {
    Optional<Item> read = records.get(Pulled.key(peer));
    Supplier<EntrySet> published =
        () ->
            publication
                .get()
                .map(list -> list.surviving(site, peer.scope()))
                .orElse(EntrySet.EMPTY);
    return new Pull(
        peer,
        read,
        new ListCopies(
            objects,
            time,
            new ClockWatch(records, time),
            random,
            peer,
            Pulled.of(read),
            published));
  }

  /** Returns why it did not succeed in full, if it did not. */
  private Optional<Coded> download(Pull pull, String source, Fetcher fetcher) {
    try {
      if (pull.peer().feed() == Peer.Feed.CRL) {
        takeCrl(pull, fetcher.getSigned(Fetcher.url(source), Crl.MAX_BYTES));
        return Optional.empty();
      }
      return new IdentifierListPull(fetcher, peers.listSigners(pull.peer()), pull.copies())
          .from(source);
    } catch (IOException | MalformedException e) {
      return Optional.of(Reasons.of(e));
    }
  }

  private void takeCrl(Pull pull, Bytes file) {
    ImportableTypes.ByCertificate type =
        importable.byCertificateAmong(pull.peer().types()).orElseThrow();
    new CrlPull(pull.peer(), type.signerEntry(), pull.copies()).take(file);
  }

  /**
   * Stores the pull unless the authority or its record has changed meanwhile, and says whether it
   * did.
   *
   * @param confirmed whether the authority has just vouched for all its lists
   */
  private boolean store(Pull pull, @Nullable Coded failure, boolean confirmed, Write... alongside) {
    Peer peer = pull.peer();
    Pulled next = pull.copies().toRecord(failure);
    List<Write> writes = new ArrayList<>(List.of(alongside));
    writes.add(Write.over(pull.read(), Item.of(Pulled.key(peer), next)));
    Optional<Write> unchanged = peers.requireUnchanged(peer);
    unchanged.ifPresent(writes::add);
    peers.publishing(peer, next, confirmed).ifPresent(writes::add);
    boolean stored = unchanged.isPresent() && records.commit(writes);
    // A commit whose reply was lost reports failure too, so the record decides what is unused.
    pull.copies().deleteUnused(stored ? next : Pulled.of(records, peer));
    return stored;
  }
}
