package org.cardseal.federation.authorities;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.authority.x509.CertificateChecks;
import org.cardseal.authority.x509.Crl;
import org.cardseal.authority.x509.X509;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.crypto.Crypto;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.federation.identifierlist.IdentifierList;
import org.cardseal.platform.download.Fetcher;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Backend;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.UnavailableException;
import org.cardseal.platform.ports.Write;
import org.cardseal.publishing.batch.BatchIndex;
import org.cardseal.publishing.batch.EntrySet;
import org.cardseal.vehicle.VehicleFormat;
import org.jspecify.annotations.Nullable;

/** One pull of one authority's revocations. Whatever fails, the last good data stays. */
final class Pull {
  /** Enough for the largest list at 3 Mbit/s. */
  static final Duration SCHEDULED_TIME = Duration.ofSeconds(60);

  /** Leaves a request time to answer within API Gateway's 29 seconds. */
  static final Duration REQUEST_TIME = Duration.ofSeconds(15);

  private static final int MAX_NAMED_LISTS = 32;
  private static final int MAX_KEPT_LISTS = 128;
  private static final int MAX_AGGREGATION_BYTES = 64 << 10;
  private static final Duration CLOCK_TOLERANCE = Duration.ofMinutes(5);

  /** However far off a list's expiry is, an authority this long silent is not believed. */
  private static final Duration LONGEST_FRESHNESS = Duration.ofDays(90);

  private static final String CRL_REVOKED = "crl:revoked";
  private static final String CRL_ON_HOLD = "crl:on-hold";

  private final Backend backend;
  private final Peer peer;
  private final Optional<Item> read;
  private final Pulled last;
  private final boolean lost;
  private final Map<String, Pulled.Copy> copies = new LinkedHashMap<>();
  private final List<String> written = new ArrayList<>();
  private List<String> named;
  private @Nullable String failure;

  Pull(Backend backend, Peer peer) {
    this.backend = backend;
    this.peer = peer;
    read = backend.records().get(Pulled.key(peer));
    last = Pulled.of(read);
    // Records restored from a backup may name objects that have since been deleted.
    lost = !backend.objects().list(peer.folder()).containsAll(last.objects());
    last.lists().stream().filter(copy -> !lost).forEach(copy -> copies.put(copy.url(), copy));
    named = lost ? List.of() : last.named();
  }

  /**
   * Downloads what has changed, if the authority has an address. A failure is stored, not thrown.
   */
  void download(Duration allowance) {
    String source = peer.source();
    if (source == null) {
      if (lost) {
        store(List.of());
      }
      return;
    }
    Fetcher fetcher = new Fetcher(backend.settings(), allowance);
    try {
      if (peer.feed() == Peer.Feed.CRL) {
        takeCrl(fetcher.getCrl(Fetcher.url(source), Crl.MAX_BYTES));
      } else {
        takeLists(fetcher, source, peer.listSigners(new CertificateChecks(backend), backend.now()));
      }
    } catch (IOException | MalformedException e) {
      failure = e.getMessage();
    }
    store(List.of());
  }

  /** Takes a CRL that an operator has brought, or throws {@link MalformedException}. */
  void upload(Caller caller, Bytes crl) {
    takeCrl(crl);
    Map<String, String> details =
        Map.of("authority", peer.id(), "crl", JvmCrypto.digest(crl).hex());
    if (!store(List.of(AuditTrail.entry(backend, caller, "authority.crl-loaded", details)))) {
      throw new UnavailableException("storing a CRL while the authority was being changed", null);
    }
  }

  private void takeLists(Fetcher fetcher, String source, List<Bytes> signers) throws IOException {
    Optional<Fetcher.Download> first = fetch(fetcher, source, signers);
    Optional<List<String>> aggregated = first.flatMap(download -> aggregation(download.body()));
    if (aggregated.isEmpty()) {
      first.ifPresent(download -> takeList(source, download, signers));
      named = List.of(source);
      return;
    }
    named = aggregated.get();
    for (String url : named) {
      try {
        fetch(fetcher, url, signers).ifPresent(download -> takeList(url, download, signers));
      } catch (IOException | MalformedException e) {
        failure = "list " + (named.indexOf(url) + 1) + " of its aggregation: " + e.getMessage();
      }
    }
  }

  private Optional<Fetcher.Download> fetch(Fetcher fetcher, String url, List<Bytes> signers)
      throws IOException {
    Pulled.Copy known = copies.get(url);
    boolean stillBelieved =
        known != null
            && signers.stream()
                .anyMatch(signer -> JvmCrypto.digest(signer).hex().equals(known.signer()));
    return fetcher.get(
        Fetcher.url(url),
        known != null && stillBelieved ? known.version() : Fetcher.Version.NONE,
        IdentifierList.MAX_BYTES);
  }

  /** The lists that {@code body} names, if it is an aggregation document rather than a list. */
  private static Optional<List<String>> aggregation(Bytes body) {
    if (body.length() > MAX_AGGREGATION_BYTES
        || !new String(body.toArray(), UTF_8).matches("(?s)\uFEFF?\\s*\\{.*")) {
      return Optional.empty();
    }
    JsonNode lists = Json.parse(body).path("status_lists");
    if (!lists.isArray() || lists.isEmpty() || lists.size() > MAX_NAMED_LISTS) {
      throw new MalformedException(
          "its aggregation must name 1 to " + MAX_NAMED_LISTS + " status_lists");
    }
    return Optional.of(
        lists.valueStream().map(url -> Fetcher.url(url.asText()).toString()).distinct().toList());
  }

  private void takeList(String url, Fetcher.Download download, List<Bytes> signers) {
    IdentifierList.Verified verified = IdentifierList.verify(download.body(), url, signers);
    IdentifierList list = verified.list();
    Instant freshUntil =
        Collections.min(List.of(list.expires(), list.issuedAt().plus(LONGEST_FRESHNESS)));
    String object = keep(url, list.issuedAt(), list.identifiers());
    String signer = JvmCrypto.digest(verified.signer()).hex();
    copies.put(
        url,
        new Pulled.Copy(
            url,
            download.version(),
            signer,
            list.issuedAt(),
            freshUntil,
            object,
            list.identifiers().size()));
  }

  /**
   * A CA drops a signer from its CRL once that expires, but vehicle cards go on: so only holds end.
   */
  private void takeCrl(Bytes file) {
    X509 issuer = peer.crlIssuer().orElseThrow();
    Crl crl = Crl.verify(file, issuer);
    if (peer.types().contains(Peer.VEHICLE_CA)
        ? !crl.coversSigners(peer.source())
        : !crl.covers(peer.seals().get(0).x509())) {
      throw new MalformedException("the CRL is about only some of the CA's certificates");
    }
    Crypto crypto = new JvmCrypto();
    Map<String, Pulled.Copy> taken = new HashMap<>();
    for (String part : List.of(CRL_REVOKED, CRL_ON_HOLD)) {
      boolean holds = part.equals(CRL_ON_HOLD);
      EntrySet listed =
          EntrySet.of(
              crl.serialNumbers(holds).stream()
                  .map(serial -> VehicleFormat.signerEntry(Bytes.of(serial.toByteArray()), crypto))
                  .toList());
      EntrySet entries = holds ? listed : listed.plus(entries(copies.get(part)));
      String object = keep(part, crl.thisUpdate(), entries);
      taken.put(
          part,
          new Pulled.Copy(
              part,
              Fetcher.Version.NONE,
              issuer.fingerprint(),
              crl.thisUpdate(),
              crl.nextUpdate(),
              object,
              entries.size()));
    }
    copies.putAll(taken);
    named = List.of(CRL_REVOKED, CRL_ON_HOLD);
  }

  /** Refuses a step back in time, and returns the object that holds {@code entries}. */
  private String keep(String url, Instant issuedAt, EntrySet entries) {
    Pulled.Copy known = copies.get(url);
    EntrySet before = entries(known);
    int elsewhere =
        copies.values().stream()
            .filter(copy -> !copy.url().equals(url))
            .mapToInt(Pulled.Copy::entries)
            .sum();
    if (issuedAt.isAfter(backend.now().plus(CLOCK_TOLERANCE))) {
      throw new MalformedException("the list is dated " + issuedAt + ", in the future");
    } else if (known != null
        && (issuedAt.isBefore(known.issuedAt())
            // Two lists of one second can be told apart only by what they hold.
            || (issuedAt.equals(known.issuedAt()) && before.minus(entries).size() > 0))) {
      throw new MalformedException("the list is older than one already seen");
    } else if (elsewhere + entries.size() > IdentifierList.MAX_IDENTIFIERS
        || (known == null && copies.size() >= MAX_KEPT_LISTS)) {
      throw new MalformedException(
          "its lists are too many or too long. Remove the authority and import it again");
    }
    return known != null && before.packed().equals(entries.packed())
        ? known.object()
        : write(entries);
  }

  private boolean store(List<Write> alongside) {
    Optional<Item> peerItem =
        new Peers(backend).item(peer.id()).filter(item -> item.as(Peer.class).equals(peer));
    List<Pulled.Copy> lists = List.copyOf(copies.values());
    String snapshot =
        written.isEmpty() && !lost
            ? last.snapshot()
            : lists.size() == 1
                ? lists.get(0).object()
                : write(EntrySet.union(lists.stream().map(this::entries).toList()));
    Set<String> spent = new TreeSet<>(last.objects());
    lists.forEach(copy -> spent.remove(copy.object()));
    spent.removeIf(object -> object.equals(snapshot));
    Pulled next = new Pulled(lists, named, snapshot, List.copyOf(spent), backend.now(), failure);
    List<Write> writes = new ArrayList<>(alongside);
    writes.add(Write.over(read, Item.of(Pulled.key(peer), next)));
    peerItem.ifPresent(item -> writes.add(new Write.Replace(item, item)));
    boolean changed = !Objects.equals(snapshot, last.snapshot());
    if (changed
        || !next.asOf().equals(last.asOf())
        || !next.freshUntil().equals(last.freshUntil())) {
      writes.add(
          new BatchIndex(backend)
              .change(
                  peer.scope(),
                  head ->
                      (changed ? head.withSnapshot(snapshot) : head)
                          .withFreshness(next.asOf(), next.freshUntil())));
    }
    boolean stored = peerItem.isPresent() && backend.records().commit(writes);
    // A commit whose reply was lost reports failure too, so the record decides what is unused.
    Pulled now = stored ? next : Pulled.of(backend.records(), peer);
    Stream.concat(last.spent().stream(), written.stream())
        .filter(object -> !now.objects().contains(object))
        .forEach(backend.objects()::delete);
    return stored;
  }

  private EntrySet entries(Pulled.@Nullable Copy copy) {
    return copy == null
        ? EntrySet.EMPTY
        : backend
            .objects()
            .read(copy.object())
            .map(EntrySet::unpack)
            .orElseThrow(() -> new UnavailableException("reading another authority's list", null));
  }

  private String write(EntrySet entries) {
    String name = peer.folder() + "v1-" + backend.random().id();
    backend.objects().put(name, entries.packed());
    written.add(name);
    return name;
  }
}
