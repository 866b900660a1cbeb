package org.cardseal.types.dcc.gateway.server;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.Write;
import org.cardseal.types.dcc.gateway.protocol.DccCertificate;
import org.cardseal.types.dcc.gateway.server.GatewayError.Cause;
import org.jspecify.annotations.Nullable;

/** The countries' DSCs, each under its kid, so that no two can share one. */
public final class SignerStore {
  /** Years of rotation in a country with many issuers. */
  static final int MAX_PER_COUNTRY = 500;

  private static final String PARTITION = "gateway-signers";

  /** A DSC, with the uploader's detached signature until it is deleted. */
  record Stored(
      String country,
      Bytes certificate,
      @Nullable Bytes signature,
      Instant addedAt,
      @Nullable Instant deletedAt) {}

  private final Records records;
  private final Time time;

  public SignerStore(Records records, Time time) {
    this.records = records;
    this.time = time;
  }

  /** Those that are stored, and those that were deleted lately. */
  List<Stored> all() {
    return records.all(PARTITION, Stored.class);
  }

  void add(DccCertificate dsc, Bytes signature) {
    Contention.repeat(
        "storing a DSC",
        () -> {
          Optional<Item> read = records.get(key(dsc));
          Optional<Stored> live =
              read.map(item -> item.as(Stored.class)).filter(found -> found.deletedAt() == null);
          if (live.isPresent()) {
            throw live.get().certificate().equals(dsc.der())
                ? Cause.SIGNER_EXISTS.because("its kid is " + dsc.kid())
                : Cause.SIGNER_REFUSED.because("another DSC has the kid " + dsc.kid());
          } else if (liveIn(dsc.country()).size() >= MAX_PER_COUNTRY) {
            throw Cause.SIGNER_REFUSED.because(
                "a country may have " + MAX_PER_COUNTRY + " DSCs: delete those that have expired");
          }
          Stored stored = new Stored(dsc.country(), dsc.der(), signature, time.now(), null);
          return records.commit(Write.over(read, Item.of(key(dsc), stored)));
        });
  }

  /** Deletes a DSC, and says whether it is known, deleted or not. */
  boolean delete(DccCertificate dsc) {
    return Contention.settle(
        "deleting a DSC",
        () -> {
          Optional<Item> read =
              records
                  .get(key(dsc))
                  .filter(item -> item.as(Stored.class).certificate().equals(dsc.der()));
          if (read.isEmpty() || read.get().as(Stored.class).deletedAt() != null) {
            return Optional.of(read.isPresent());
          }
          Instant now = time.now();
          Instant added = read.get().as(Stored.class).addedAt();
          Stored deleted = new Stored(dsc.country(), dsc.der(), null, added, now);
          Item notice = Item.of(key(dsc), deleted, now.plus(DatedIndex.NOTICE));
          return Optional.of(true).filter(known -> records.commit(Write.over(read, notice)));
        });
  }

  List<DccCertificate> liveIn(String country) {
    return all().stream()
        .filter(stored -> stored.deletedAt() == null && stored.country().equals(country))
        .map(stored -> DccCertificate.of(stored.certificate()))
        .toList();
  }

  private static Key key(DccCertificate dsc) {
    return new Key(PARTITION, dsc.kid());
  }
}
