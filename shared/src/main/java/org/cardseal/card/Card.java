package org.cardseal.card;

import org.cardseal.bytes.Bytes;
import org.cardseal.time.Day;

/**
 * The fields of a card.
 *
 * @param rid the revocation identifier, which is never shown (Annex I 6)
 * @param givenName empty for a person with one name, and on a parking card
 * @param familyName empty on a parking card
 * @param expires the last day on which it is valid
 */
public record Card(String serial, Bytes rid, String givenName, String familyName, Day expires) {
  /** Annex I 8, counted in Unicode characters. */
  public static final int MAX_SERIAL = 24;

  /** Annex I 6.2. */
  public static final int RID_BYTES = 16;

  /** Leaves out the names and the identifier, so that they cannot reach a log. */
  @Override
  public String toString() {
    return "Card[expires=" + expires + "]";
  }
}
