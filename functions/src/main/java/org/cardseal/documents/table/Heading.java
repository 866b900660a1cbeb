package org.cardseal.documents.table;

import org.jspecify.annotations.Nullable;

/**
 * A header of a file, with what a user needs to say which column it is.
 *
 * @param header what a choice calls it. The second of two equal headers has " #2" after it.
 * @param column the name of the column that it is read as, if any
 * @param sample the start of a value below it; empty if the first rows have none
 * @param chosen whether the user has said what it is
 * @param doubtful whether it is not read, although it may hold a name that the table lacks
 */
public record Heading(
    String header, @Nullable String column, String sample, boolean chosen, boolean doubtful) {
  /** The most choices that a request may make, and the most unused headers that a reply shows. */
  public static final int MOST = 200;

  /** A longer header is not offered. */
  public static final int LONGEST = 200;

  /** Leaves out the sample, so that names cannot reach a log. */
  @Override
  public String toString() {
    return "Heading for " + column;
  }
}
