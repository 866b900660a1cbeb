package org.cardseal.types.dcc.verifierapps;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.cardseal.authority.keys.ListedSigner;
import org.cardseal.bytes.Bytes;
import org.cardseal.dcc.DccFormat;
import org.cardseal.platform.ports.Backend;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Write;
import org.cardseal.trust.Certificates;
import org.cardseal.trust.Signer;
import org.cardseal.types.dcc.gateway.protocol.Wire;
import org.jspecify.annotations.Nullable;

/** The DSCs in the order in which they were listed. An app's place in it is a row's number. */
public final class AppFeed {
  private static final String ROWS = "app-signers";
  private static final Key LAST = new Key("app-head", "last");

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

  private final Backend backend;
  private final Records records;

  public AppFeed(Backend backend) {
    this.backend = backend;
    this.records = backend.records();
  }

  /** Makes the live rows those of {@code signers} that seal COVID certificates. */
  public void update(List<ListedSigner> signers) {
    List<Bytes> wanted =
        signers.stream()
            .filter(signer -> signer.types().contains(DccFormat.HC1.type().name()))
            .map(ListedSigner::certificate)
            .toList();
    Contention.repeat("updating the apps' signers", () -> attempt(wanted));
  }

  /** The rows numbered above {@code number}, fetched as they are needed. */
  Stream<Row> after(long number) {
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

  private boolean attempt(List<Bytes> wanted) {
    Optional<Item> read = records.get(LAST);
    long last = read.map(item -> item.as(Last.class).number()).orElse(0L);
    Instant now = backend.clock().instant().truncatedTo(ChronoUnit.MILLIS);
    Set<Bytes> missing = new LinkedHashSet<>(wanted);
    List<Row> changes = new ArrayList<>();
    for (Row row : after(0).toList()) {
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

  private static String place(long number) {
    return String.format(Locale.ROOT, "%018d", number);
  }
}
