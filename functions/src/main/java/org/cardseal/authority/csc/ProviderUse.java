package org.cardseal.authority.csc;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Reasons;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Write;
import org.jspecify.annotations.Nullable;

/**
 * What has been bought with one key, and how its last use went. A provider may give a credential a
 * new key, and the old one's failures must not count against that.
 *
 * @param months the signatures bought, oldest first
 * @param listsThatDay how many identifier lists were signed on the day of {@code lastList}
 * @param failure why the last attempt failed; null, like {@code failedAt}, if it did not
 */
public record ProviderUse(
    List<Month> months,
    Instant lastList,
    int listsThatDay,
    @Nullable String failure,
    @Nullable Coded codedFailure,
    @Nullable Instant failedAt) {

  private static final String PARTITION = "provider-use";

  /** A year, and the month that is compared with a year ago. */
  private static final int MONTHS_KEPT = 13;

  private static final Duration FIRST_GAP = Duration.ofSeconds(2);
  private static final Duration LONGEST_GAP = Duration.ofHours(1);

  /** What a signature is for. */
  public enum Purpose {
    CARDS,
    LIST,
    /** A trial, or a request for a certificate. */
    OTHER
  }

  /** The signatures of a month in UTC, such as 2027-01. */
  public record Month(String month, long cards, long lists, long other) {
    private Month plus(Purpose purpose, int count) {
      return switch (purpose) {
        case CARDS -> new Month(month, cards + count, lists, other);
        case LIST -> new Month(month, cards, lists + count, other);
        case OTHER -> new Month(month, cards, lists, other + count);
      };
    }
  }

  public ProviderUse {
    months = List.copyOf(months);
    codedFailure = Reasons.stored(codedFailure, failure);
  }

  static ProviderUse of(Records records, Key key) {
    return of(records.get(key));
  }

  /** Notes an attempt that bought {@code count} signatures, and then perhaps failed. */
  static void note(
      Records records, Key key, Instant now, Purpose purpose, int count, @Nullable Coded failure) {
    Contention.repeat(
        "counting signatures",
        () -> {
          Optional<Item> read = records.get(key);
          return records.commit(
              Write.over(read, Item.of(key, of(read).after(now, purpose, count, failure))));
        });
  }

  /**
   * When the identifier list may next be signed. The gap doubles with each list of a day, so a few
   * revocations go out at once, and a busy day costs at most 35 signatures.
   */
  public Instant nextList(Instant now) {
    Duration gap = FIRST_GAP.multipliedBy(1L << Math.min(Math.max(0, listsThatDay - 1), 20));
    // A later date was written by a clock that was wrong.
    return lastList.isAfter(now) ? now : lastList.plus(Collections.min(List.of(gap, LONGEST_GAP)));
  }

  private ProviderUse after(Instant now, Purpose purpose, int count, @Nullable Coded why) {
    String month = YearMonth.from(day(now)).toString();
    SortedMap<String, Month> all = new TreeMap<>();
    months.forEach(kept -> all.put(kept.month(), kept));
    all.put(month, all.getOrDefault(month, new Month(month, 0, 0, 0)).plus(purpose, count));
    boolean listed = purpose == Purpose.LIST && count > 0;
    return new ProviderUse(
        all.values().stream().skip(Math.max(0, all.size() - MONTHS_KEPT)).toList(),
        listed ? now : lastList,
        !listed ? listsThatDay : day(now).equals(day(lastList)) ? listsThatDay + 1 : 1,
        Reasons.english(why),
        why,
        why == null ? null : now);
  }

  private static LocalDate day(Instant time) {
    return LocalDate.ofInstant(time, ZoneOffset.UTC);
  }

  private static ProviderUse of(Optional<Item> read) {
    return read.map(item -> item.as(ProviderUse.class))
        .orElse(new ProviderUse(List.of(), Instant.EPOCH, 0, null, null, null));
  }

  static Key key(CscService service, Bytes publicKey) {
    return new Key(PARTITION, service.id() + "#" + JvmCrypto.digest(publicKey).slice(0, 8).hex());
  }
}
