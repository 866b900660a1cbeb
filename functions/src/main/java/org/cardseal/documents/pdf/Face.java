package org.cardseal.documents.pdf;

import java.util.function.Consumer;

/**
 * One side of a card, or one page.
 *
 * @param name such as {@code front}; artwork is stored under it
 * @param width in millimetres, as is {@code height}
 * @param language that of a page which is tagged for screen readers; empty for any other
 */
public record Face(
    String name, double width, double height, String language, Consumer<Canvas> drawing) {
  /** How far a background goes past the edge, for a print shop's cutter. */
  public static final double BLEED = 3;

  /** ISO/IEC 7810 ID-1. */
  public static final double ID1_WIDTH = 85.6;

  public static final double ID1_HEIGHT = 53.98;
  public static final double A4_WIDTH = 210;
  public static final double A4_HEIGHT = 297;

  public Face(String name, double width, double height, Consumer<Canvas> drawing) {
    this(name, width, height, "", drawing);
  }

  /** A face with nothing on it. */
  public static Face blank(String name, double width, double height) {
    return new Face(name, width, height, canvas -> {});
  }

  public Face drawnBy(Consumer<Canvas> other) {
    return new Face(name, width, height, language, other);
  }

  public Box box() {
    return new Box(0, 0, width, height);
  }
}
