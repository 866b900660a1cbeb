package org.cardseal.types.dcc.gateway.server;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.Write;
import org.cardseal.types.dcc.gateway.protocol.IndexPage;
import org.cardseal.types.dcc.gateway.server.GatewayError.Cause;
import org.jspecify.annotations.Nullable;

/**
 * The batch index. A reader's only cursor is a date, which many clients cut to whole seconds, so
 * the index shows a second only when nothing more can join it, and always shows all of it.
 *
 * <p>One record names the second that is open. A writer replaces that record in the transaction
 * that adds its line, and a reader closes a second that is over by replacing it too. A write that
 * was dated before the reader came, and commits after, therefore fails and is dated again. No two
 * clocks need agree.
 *
 * <p>Dates never go back, as a reader may hold any that was shown. After a clock that was ahead is
 * put right they go on from where it left them, and a reader closes each second at once.
 */
final class DatedIndex {
  /**
   * How long a deletion is listed. Annex I 9.5.1.2.1 asks for 7 days; the EU's gateway gives 14.
   */
  static final Duration NOTICE = Duration.ofDays(14);

  /** After this a missing line is not late: it has expired, or was lost. */
  private static final Duration LONGEST_COMMIT = Duration.ofMinutes(10);

  /** A reader waits this long for the clock to reach an open second, and no longer. */
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(1);

  private static final String LINES = "gateway-index";
  private static final Key OPEN = new Key("gateway-index-head", "open");

  /** The second that takes new lines, and how many it has. Every earlier one is final. */
  private record Open(long second, int lines) {}

  /** A line as it is stored. {@code expires} is null for a deleted batch. */
  private record Stored(String batchId, String country, Instant date, @Nullable Instant expires) {}

  /** The writes that add a line at {@code place}. */
  record Adding(String place, List<Write> writes) {}

  private final Records records;
  private final Time time;

  DatedIndex(Records records, Time time) {
    this.records = records;
    this.time = time;
  }

  /** Lists a batch, as deleted if it has no {@code expires}. */
  Adding add(String batchId, String country, @Nullable Instant expires) {
    Optional<Item> read = readOpen();
    Open open = open(read);
    // A second never outgrows a page.
    long earliest = open.lines() < IndexPage.MAX_LINES ? open.second() : open.second() + 1;
    long second = Math.max(earliest, time.now().getEpochSecond());
    Open next = new Open(second, second == open.second() ? open.lines() + 1 : 1);
    Instant date = Instant.ofEpochSecond(second);
    String place = place(second, next.lines());
    Item line =
        Item.of(
            new Key(LINES, place),
            new Stored(batchId, country, date, expires),
            expires == null ? date.plus(NOTICE) : null);
    return new Adding(
        place, List.of(Write.over(read, Item.of(OPEN, next)), new Write.Create(line)));
  }

  /** The write that takes out the line at {@code place}, if it is there. */
  Optional<Write> remove(String place) {
    return records.get(new Key(LINES, place)).map(Write.Delete::new);
  }

  /** The lines that are dated after {@code since}. */
  IndexPage after(Instant since) {
    Instant now = time.now();
    long firstOpen = closeWhatIsOver(now.getEpochSecond());
    if (since.getEpochSecond() > Math.max(firstOpen, now.getEpochSecond())) {
      throw Cause.FUTURE_DATE.because("it is now " + now);
    }
    String start = place(Math.max(0, since.getEpochSecond() + 1), 0);
    List<IndexPage.Line> lines =
        records.query(LINES, start, IndexPage.MAX_LINES + 1).stream()
            .map(item -> item.as(Stored.class))
            .filter(stored -> stored.date().getEpochSecond() < firstOpen)
            .map(stored -> line(stored, now))
            .toList();
    if (lines.size() <= IndexPage.MAX_LINES) {
      return new IndexPage(false, lines);
    }
    Instant split = lines.get(IndexPage.MAX_LINES).date();
    return new IndexPage(true, lines.stream().filter(line -> line.date().isBefore(split)).toList());
  }

  /** Returns the first second that is not final. */
  private long closeWhatIsOver(long now) {
    return Contention.settle(
        "closing a second of the index",
        () -> {
          Optional<Item> read = readOpen();
          Open open = open(read);
          boolean endsSoon =
              open.second() >= now && open.second() <= now + LONGEST_WAIT.toSeconds();
          if (open.lines() == 0 || endsSoon) {
            return Optional.of(open.second());
          }
          long next = Math.max(now, open.second() + 1);
          boolean closed = records.commit(Write.over(read, Item.of(OPEN, new Open(next, 0))));
          return closed ? Optional.of(next) : Optional.empty();
        });
  }

  /**
   * Reads the open second once its newest line can be read too. DynamoDB may show one item of a
   * transaction a moment before another, and no second may close on a line that is still unseen.
   */
  private Optional<Item> readOpen() {
    return Contention.settle(
        "waiting for the index's newest line",
        () -> {
          Optional<Item> read = records.get(OPEN);
          Open open = open(read);
          boolean whole =
              open.lines() == 0
                  || open.second() < time.now().minus(LONGEST_COMMIT).getEpochSecond()
                  || records.get(new Key(LINES, place(open.second(), open.lines()))).isPresent();
          return whole ? Optional.of(read) : Optional.empty();
        });
  }

  private static IndexPage.Line line(Stored stored, Instant now) {
    boolean deleted = stored.expires() == null || !now.isBefore(stored.expires());
    return new IndexPage.Line(stored.batchId(), stored.country(), stored.date(), deleted);
  }

  private static Open open(Optional<Item> read) {
    return read.map(item -> item.as(Open.class)).orElse(new Open(0, 0));
  }

  private static String place(long second, int line) {
    return String.format(Locale.ROOT, "%012d-%04d", second, line);
  }
}
