package org.cardseal.types.dcc.verifierapps;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cardseal.authority.keys.ListedSigner;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.Write;
import org.cardseal.publishing.list.SignerFeed;
import org.cardseal.trust.Certificates;
import org.cardseal.trust.Signer;
import org.cardseal.types.dcc.gateway.protocol.Clocks;
import org.cardseal.types.dcc.gateway.protocol.Wire;
import org.cardseal.types.dcc.issuing.DccType;
import org.jspecify.annotations.Nullable;

/** The DSCs in the order in which they were listed. An app's place in it is a row's number. */
public final class AppFeed implements SignerFeed {
  private static final String ROWS = "app-signers";
  private static final Key LAST = new Key("app-head", "last");

  /** The date of a change that was made under a doubtful clock. Every delta then has it. */
  private static final Instant UNDATED = Instant.parse("9999-12-31T00:00:00Z");

  /**
   * A DSC. One that is listed again gets a new row, as an app that has dropped it asks only for
   * rows that it has not had.
   *
   * @param certificate null once it has left the list
   * @param changed when it was listed, or left
   */
  record Row(
      long number, String kid, String country, @Nullable Bytes certificate, Instant changed) {}

  private record Last(long number) {}

  /** The kids that were listed, and those that have left the list. */
  record Delta(Set<String> updated, Set<String> deleted) {}

  /** A DSC, in the form that the apps know. */
  record Found(String kid, Bytes rawData) {}

  private final Records records;
  private final Time time;

  public AppFeed(Records records, Time time) {
    this.records = records;
    this.time = time;
  }

  /** Makes the live rows those of {@code signers} that seal COVID certificates. */
  @Override
  public void update(List<ListedSigner> signers) {
    List<Bytes> wanted =
        signers.stream()
            .filter(signer -> signer.types().contains(DccType.ID))
            .map(ListedSigner::certificate)
            .toList();
    Contention.repeat("updating the apps' signers", () -> attempt(wanted));
  }

  /** The rows numbered above {@code number}, fetched as they are needed. */
  private Stream<Row> after(long number) {
    return records.stream(ROWS, place(number)).map(item -> item.as(Row.class));
  }

  Optional<Row> firstLiveAfter(long number) {
    // An app asks once for each DSC, and the very next row is nearly always the answer.
    Optional<Row> next =
        records.query(ROWS, place(number), 1).stream().map(item -> item.as(Row.class)).findFirst();
    return next.isEmpty() || next.get().certificate() != null
        ? next
        : after(number).filter(row -> row.certificate() != null).findFirst();
  }

  /**
   * The DSCs with these kids. Unlike the EU's reference service, it gives none that has left the
   * list.
   */
  Map<String, List<Found>> byCountry(Set<String> wanted) {
    Map<String, List<Found>> byCountry = new TreeMap<>();
    for (Row row : after(0).toList()) {
      Bytes certificate = row.certificate();
      if (certificate != null && wanted.contains(row.kid())) {
        byCountry
            .computeIfAbsent(row.country(), key -> new ArrayList<>())
            .add(new Found(row.kid(), certificate));
      }
    }
    return byCountry;
  }

  /** What has changed after this time, or ever if a wrong clock gave it. */
  Delta since(Instant asked) {
    Instant since = Clocks.isAhead(asked, time.now()) ? Instant.MIN : asked;
    Delta delta = new Delta(new LinkedHashSet<>(), new LinkedHashSet<>());
    Set<String> live = new HashSet<>();
    for (Row row : after(0).toList()) {
      if (row.certificate() != null) {
        live.add(row.kid());
      }
      if (row.changed().isAfter(since)) {
        (row.certificate() == null ? delta.deleted() : delta.updated()).add(row.kid());
      }
    }
    delta.deleted().removeAll(live);
    return delta;
  }

  private boolean attempt(List<Bytes> wanted) {
    Optional<Item> read = records.get(LAST);
    long last = read.map(item -> item.as(Last.class).number()).orElse(0L);
    List<Row> rows = after(0).toList();
    Instant now = dateOfChange(rows);
    Set<Bytes> missing = new LinkedHashSet<>(wanted);
    List<Row> changes = new ArrayList<>();
    for (Row row : rows) {
      if (row.certificate() != null && !missing.remove(row.certificate())) {
        changes.add(new Row(row.number(), row.kid(), row.country(), null, now));
      }
    }
    long number = last;
    for (Bytes der : missing) {
      Signer signer = Certificates.signer(der);
      changes.add(
          new Row(++number, Wire.kid(signer.thumbprint()), signer.issuer().country(), der, now));
    }
    // Rows and the counter are written together, so no row ever appears behind an app's place.
    for (int at = 0; at < changes.size(); at += Records.MAX_AT_ONCE - 1) {
      List<Write> writes = new ArrayList<>();
      for (Row row : changes.subList(at, Math.min(changes.size(), at + Records.MAX_AT_ONCE - 1))) {
        writes.add(new Write.Put(Item.of(new Key(ROWS, place(row.number())), row)));
        last = Math.max(last, row.number());
      }
      Item counter = Item.of(LAST, new Last(last));
      writes.add(Write.over(read, counter));
      if (!records.commit(writes)) {
        return false;
      }
      read = Optional.of(counter);
    }
    return true;
  }

  /** A clock that has gone back would date a change before what the apps have already asked for. */
  private Instant dateOfChange(List<Row> rows) {
    Instant now = time.precisely();
    boolean wentBack =
        rows.stream()
            .map(Row::changed)
            .anyMatch(date -> !date.equals(UNDATED) && Clocks.isAhead(date, now));
    return wentBack ? UNDATED : now;
  }

  private static String place(long number) {
    return String.format(Locale.ROOT, "%018d", number);
  }
}
