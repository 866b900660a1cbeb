package org.cardseal.documents.pdf;

/**
 * Where a text goes, and the largest type that it is set in.
 *
 * @param across how much of a line's spare width lies to its left: 0, a half or 1
 * @param down how much of the spare height lies above the text
 */
public record Place(Box box, Type type, double across, double down) {
  /** At the top left of {@code box}. */
  public static Place of(Box box, Type type) {
    return new Place(box, type, 0, 0);
  }

  public Place centred() {
    return new Place(box, type, 0.5, down);
  }

  public Place atMiddle() {
    return new Place(box, type, across, 0.5);
  }

  public Place atFoot() {
    return new Place(box, type, across, 1);
  }
}
