package org.cardseal.documents.pdf;

import com.fasterxml.jackson.databind.JsonNode;
import org.cardseal.platform.input.Fields;

/** How far to move the fronts and the backs, in millimetres to the right and down. */
public record Offset(double x, double y, double backX, double backY) {
  public static final Offset NONE = new Offset(0, 0, 0, 0);

  /** More would push a sheet's crop marks off the paper. */
  public static final int MAX = 5;

  /** Reads a request's object. A member that it lacks is 0. */
  public static Offset read(Fields fields) {
    fields.allowOnly("x", "y", "backX", "backY");
    return new Offset(
        length(fields, "x"), length(fields, "y"), length(fields, "backX"), length(fields, "backY"));
  }

  Box move(Box place, boolean back) {
    return new Box(
        place.x() + (back ? backX : x),
        place.y() + (back ? backY : y),
        place.width(),
        place.height());
  }

  private static double length(Fields fields, String name) {
    JsonNode value = fields.json().path(name);
    if (fields.has(name) && !(value.isNumber() && Math.abs(value.asDouble()) <= MAX)) {
      throw fields.invalid(
          name, "bad-offset", "this must be a number of millimetres from -{} to {}.", MAX, MAX);
    }
    return value.asDouble();
  }
}
