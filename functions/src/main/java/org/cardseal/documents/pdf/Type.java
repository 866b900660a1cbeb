package org.cardseal.documents.pdf;

/**
 * How text is set.
 *
 * @param rgb 0xRRGGBB
 */
public record Type(double points, boolean isBold, int rgb) {
  /** Regular and black. */
  public static Type of(double points) {
    return new Type(points, false, 0);
  }

  public Type bold() {
    return new Type(points, true, rgb);
  }

  public Type coloured(int colour) {
    return new Type(points, isBold, colour);
  }

  public Type sized(double other) {
    return new Type(other, isBold, rgb);
  }

  /** From one baseline to the next, in millimetres. */
  public double leading() {
    return 1.2 * millimetres();
  }

  double millimetres() {
    return points / Canvas.POINTS_A_MILLIMETRE;
  }
}
