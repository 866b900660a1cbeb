package org.cardseal.documents.pdf;

import java.awt.Shape;
import java.util.function.Consumer;
import org.cardseal.bytes.Bytes;
import org.cardseal.documents.qr.QrSymbol;

/**
 * Puts marks on one face, in a {@link Canvas}'s millimetres and colours. A trial needs no marks, so
 * by default a pen makes none.
 */
interface Pen {
  Pen NONE = new Pen() {};

  default void fill(Shape shape, int rgb) {}

  /** {@code round} is for the ends and the corners of the line. */
  default void stroke(Shape shape, double thickness, int rgb, boolean round) {}

  /** Fills with an ink of its own, which leaves the inks below it in place. */
  default void spot(Shape shape, SpotColour ink) {}

  default void fade(Box box, SpotColour ink, double from, double to) {}

  default void text(double x, double baseline, Type type, TextLine line) {}

  /** Translucent text around a centre, turned anticlockwise by {@code radians}. */
  default void watermark(double x, double y, double radians, Type type, TextLine line) {}

  /** As large as fits the box, and never stretched. */
  default void photo(Box box, Bytes jpeg) {}

  default void modules(QrSymbol symbol, double x, double y) {}

  /** See {@link Canvas#shared}. */
  default void shared(String key, Consumer<Pen> drawing) {
    drawing.accept(this);
  }

  /** See {@link Canvas#tagged}. */
  default void tagged(String role, String text, Runnable drawing) {
    drawing.run();
  }
}
