package org.cardseal.app.status;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import org.cardseal.issuing.registry.CardIndex;
import org.cardseal.issuing.registry.CardRecord;
import org.cardseal.issuing.registry.LocalDays;
import org.cardseal.platform.index.Range;
import org.cardseal.platform.ports.Records;
import org.cardseal.trust.TypeId;

/**
 * Counts the cards that end by the end of next month and have no successor. That is routine, and so
 * is no warning of the status, which is monitored.
 */
public final class ExpiringCards {
  /** The first screen asks each time that it opens, and counting is reading. */
  private static final int MOST_COUNTED = 200;

  /** The types that have some. */
  record View(LocalDate until, List<Count> types) {}

  /** With {@code more}, not all were looked at. */
  record Count(TypeId type, int cards, boolean more) {}

  private final Records records;
  private final LocalDays days;
  private final List<TypeId> types;

  public ExpiringCards(Records records, LocalDays days, List<TypeId> types) {
    this.records = records;
    this.days = days;
    this.types = types;
  }

  View count() {
    LocalDate today = days.today();
    LocalDate until = YearMonth.from(today).plusMonths(1).atEndOfMonth();
    return new View(
        until,
        types.stream()
            .map(type -> count(type, today, until))
            .filter(count -> count.cards() > 0 || count.more())
            .toList());
  }

  private Count count(TypeId type, LocalDate from, LocalDate until) {
    Range.Page page =
        new Range(
                List.of(CardIndex.RUNNING.partition(type)),
                from.toString(),
                until + Range.END,
                /* backwards= */ false)
            .page(
                records,
                MOST_COUNTED,
                item -> item.as(CardRecord.class).filed().replacedBy() == null);
    return new Count(type, page.records().size(), page.next() != null);
  }
}
