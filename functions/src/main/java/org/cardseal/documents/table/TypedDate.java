package org.cardseal.documents.table;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardseal.platform.input.Refusal;

/** Reads a date that was typed into a form, as it would be read in a table of one cell. */
public final class TypedDate {
  private static final Column BIRTH = Column.birthDate("born", "Born");

  private TypedDate() {}

  /** As YYYY-MM-DD, YYYY-MM or YYYY; empty if it is no date, or could be either of two. */
  public static Optional<String> birthDate(String typed) {
    Cell cell = Cell.text(typed);
    Extract table = new Extract();
    table.add(new Extract.Entry(1, Map.of(BIRTH.name(), cell), null, null));
    try {
      return Optional.of(Values.of(BIRTH, cell, Dates.settle(table, List.of(BIRTH), null)));
    } catch (Refusal | TableException unreadable) {
      return Optional.empty();
    }
  }
}
