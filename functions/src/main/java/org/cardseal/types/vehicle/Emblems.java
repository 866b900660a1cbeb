package org.cardseal.types.vehicle;

import org.cardseal.documents.pdf.Box;
import org.cardseal.documents.pdf.Canvas;
import org.cardseal.documents.pdf.Type;

/** The two drawings that Annex I III.1 A asks for. */
final class Emblems {
  private static final int BLUE = 0x003399;
  private static final int YELLOW = 0xffcc00;
  private static final int WHITE = 0xffffff;
  private static final int STARS = 12;
  private static final int SPOKES = 6;

  /** How far the inner corners of a five-pointed star lie from its centre. */
  private static final double STAR_WAIST = 0.382;

  private Emblems() {}

  /** The state's sign, white on a blue rectangle, in a ring of yellow stars. */
  static void sign(Canvas canvas, Box box, MemberState state) {
    double x = box.x() + box.width() / 2;
    double y = box.y() + box.height() / 2;
    double ring = 0.39 * box.height();
    canvas.fill(box, BLUE);
    for (int i = 0; i < STARS; i++) {
      double angle = 2 * Math.PI * i / STARS;
      star(canvas, x + ring * Math.sin(angle), y - ring * Math.cos(angle), ring / 6);
    }
    double points = box.height() * (state.sign().length() < 3 ? 1 : 0.75);
    // Half the height of a capital, in millimetres, is an eighth of the size in points.
    canvas.centred(x, y + points / 8, Type.of(points).bold().coloured(WHITE), state.sign());
  }

  static void wheel(Canvas canvas, double x, double y, double radius) {
    canvas.circle(x, y, 0.87 * radius, 0.26 * radius, WHITE);
    canvas.circle(x, y, 0.62 * radius, 0.07 * radius, WHITE);
    canvas.circle(x, y, 0.1 * radius, 0.2 * radius, WHITE);
    for (int i = 0; i < SPOKES; i++) {
      double angle = 2 * Math.PI * i / SPOKES;
      double reach = 0.62 * radius;
      canvas.line(
          x, y, x + reach * Math.sin(angle), y - reach * Math.cos(angle), radius / 10, WHITE);
    }
  }

  private static void star(Canvas canvas, double x, double y, double radius) {
    double[] corners = new double[20];
    for (int i = 0; i < 10; i++) {
      double reach = i % 2 == 0 ? radius : STAR_WAIST * radius;
      corners[2 * i] = x + reach * Math.sin(Math.PI * i / 5);
      corners[2 * i + 1] = y - reach * Math.cos(Math.PI * i / 5);
    }
    canvas.polygon(YELLOW, corners);
  }
}
