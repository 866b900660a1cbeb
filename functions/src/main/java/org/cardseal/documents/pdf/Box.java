package org.cardseal.documents.pdf;

import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;

/** A rectangle in millimetres from the top left corner of a face. */
public record Box(double x, double y, double width, double height) {
  public double right() {
    return x + width;
  }

  public double bottom() {
    return y + height;
  }

  /** This box, larger by {@code margin} on every side, or smaller if that is negative. */
  public Box grown(double margin) {
    return new Box(x - margin, y - margin, width + 2 * margin, height + 2 * margin);
  }

  public Shape rounded(double radius) {
    return new RoundRectangle2D.Double(x, y, width, height, 2 * radius, 2 * radius);
  }

  Rectangle2D shape() {
    return new Rectangle2D.Double(x, y, width, height);
  }
}
