package org.cardseal.types.dcc.gateway.client;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Randomness;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.Write;
import org.cardseal.trust.ScopeId;
import org.cardseal.types.dcc.gateway.protocol.Clocks;
import org.cardseal.types.dcc.gateway.protocol.DccCertificate;
import org.cardseal.types.dcc.gateway.protocol.IndexPage;
import org.jspecify.annotations.Nullable;

/** What is stored about the gateway that this back end belongs to. */
public final class ClientState {
  /** Another country's scope is this and its code. */
  private static final String SCOPE_PREFIX = "dcc-";

  /** Beyond its budget, work may be in the middle of a few calls that each time out. */
  static final Duration GRACE = Duration.ofMinutes(3);

  private static final String PARTITION = "link";
  private static final Key IDENTITIES = new Key(PARTITION, "identities");
  private static final Key CONNECTION = new Key(PARTITION, "connection");
  private static final Key PROGRESS = new Key(PARTITION, "progress");
  private static final Key TURN = new Key(PARTITION, "turn");

  /**
   * Our keys.
   *
   * @param next takes over once the gateway has enrolled it
   * @param former the fingerprint of the upload certificate that {@code current} took over from
   */
  record Identities(Identity current, @Nullable Identity next, @Nullable String former) {
    /** Whether a batch under this upload certificate is one that we signed. */
    boolean include(DccCertificate uploader) {
      return uploader.equals(current.upload()) || uploader.thumbprint().equals(former);
    }

    Identity newest() {
      return next == null ? current : next;
    }
  }

  /** Where the gateway is, and what proves it. The certificates are DER. */
  record Connection(URI url, List<Bytes> anchors, List<Bytes> serverCertificates) {}

  /**
   * How far syncing has come.
   *
   * @param cursor every line of the gateway's index up to this date has been taken in
   * @param tried every line up to this date has been tried at least once
   * @param sent every own batch up to this number has been uploaded
   * @param reconciledAt when both sides' batches were last compared from the beginning
   * @param syncedAt when a run last had no problem
   * @param ranAt when a run last ended, with problems or without
   */
  record Progress(
      Instant cursor,
      Instant tried,
      long sent,
      Instant reconciledAt,
      @Nullable Instant syncedAt,
      @Nullable Instant ranAt,
      List<String> problems) {
    static final Progress NONE =
        new Progress(
            IndexPage.BEGINNING, IndexPage.BEGINNING, 0, Instant.EPOCH, null, null, List.of());

    /** Whether the clock has gone back since this was stored. */
    boolean isAheadOf(Instant now) {
      return Stream.of(tried, reconciledAt, syncedAt, ranAt)
          .anyMatch(date -> date != null && Clocks.isAhead(date, now));
    }
  }

  private record Turn(String holder) {}

  private final Records records;
  private final Time time;
  private final Randomness random;

  public ClientState(Records records, Time time, Randomness random) {
    this.records = records;
    this.time = time;
    this.random = random;
  }

  static ScopeId scopeOf(String country) {
    return new ScopeId(SCOPE_PREFIX + country);
  }

  /** The other country whose scope this is, if it is one's. */
  static Optional<String> countryOf(ScopeId scope) {
    return Optional.of(scope.name())
        .filter(name -> name.startsWith(SCOPE_PREFIX))
        .map(name -> name.substring(SCOPE_PREFIX.length()));
  }

  Optional<Identities> identities() {
    return records.get(IDENTITIES).map(item -> item.as(Identities.class));
  }

  Optional<Connection> connection() {
    return records.get(CONNECTION).map(item -> item.as(Connection.class));
  }

  Progress progress() {
    return records.get(PROGRESS).map(item -> item.as(Progress.class)).orElse(Progress.NONE);
  }

  static Write put(Identities identities) {
    return new Write.Put(Item.of(IDENTITIES, identities));
  }

  static Write put(Connection connection) {
    return new Write.Put(Item.of(CONNECTION, connection));
  }

  static Write put(Progress progress) {
    return new Write.Put(Item.of(PROGRESS, progress));
  }

  /** Forgets the gateway, if there is one. The keys stay. */
  void disconnect(Write audit) {
    Contention.repeat(
        "leaving the gateway",
        () ->
            records
                .get(CONNECTION)
                .map(item -> records.commit(new Write.Delete(item), put(Progress.NONE), audit))
                .orElse(true));
  }

  /** Commits writes that have no condition. */
  void save(Write... writes) {
    Contention.repeat("saving the state of the gateway link", () -> records.commit(writes));
  }

  /** As {@link #alone}, for an admin's request, which is refused if other work is under way. */
  <T> T aloneOrRefuse(Supplier<T> work) {
    return alone(GRACE, work).orElseThrow(ClientState::busy);
  }

  static Refusal busy() {
    return Refusal.conflict(
        "gateway-busy", "An exchange with the gateway is under way. Try again in a few minutes.");
  }

  /**
   * Does {@code work} unless other work with the gateway is under way. Two runs at once could
   * otherwise put back a signer or a batch that one of them has seen deleted.
   *
   * @param longest after which the work is taken to have crashed, and other work may start
   */
  <T> Optional<T> alone(Duration longest, Supplier<T> work) {
    Instant now = time.now();
    Item turn = Item.of(TURN, new Turn(random.id()), now.plus(longest));
    // Work that died while the clock was ahead would keep its turn until that date.
    Optional<Item> abandoned =
        records
            .get(TURN)
            .filter(held -> held.expires() != null && Clocks.isAhead(held.expires(), now));
    if (!records.commit(Write.over(abandoned, turn))) {
      return Optional.empty();
    }
    try {
      return Optional.of(work.get());
    } finally {
      records.commit(new Write.Delete(turn));
    }
  }
}
