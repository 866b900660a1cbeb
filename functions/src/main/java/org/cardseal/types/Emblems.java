package org.cardseal.types;

import java.awt.geom.AffineTransform;
import java.awt.geom.Arc2D;
import java.awt.geom.Path2D;
import org.cardseal.documents.pdf.Canvas;
import org.cardseal.documents.pdf.Inks;
import org.cardseal.documents.pdf.Type;

/** The drawings on the credentials. */
public final class Emblems {
  private static final int STARS = 12;
  private static final int SPOKES = 6;

  /** How far the inner corners of a five-pointed star lie from its centre. */
  private static final double STAR_WAIST = 0.382;

  private Emblems() {}

  /** A state's letters in white, within a ring of twelve stars whose radius is {@code ring}. */
  public static void sign(
      Canvas canvas, double x, double y, double ring, int starColour, String letters) {
    Path2D stars = new Path2D.Double();
    for (int i = 0; i < STARS; i++) {
      double angle = 2 * Math.PI * i / STARS;
      addStar(stars, x + ring * Math.sin(angle), y - ring * Math.cos(angle), ring / 6);
    }
    canvas.fill(stars, starColour);
    double points = ring / 0.39 * (letters.length() < 3 ? 1 : 0.75);
    // Half the height of a capital, in millimetres, is an eighth of the size in points.
    canvas.centred(x, y + points / 8, Type.of(points).bold().coloured(Inks.WHITE), letters);
  }

  /** A white wheel, for a vehicle's card. */
  public static void wheel(Canvas canvas, double x, double y, double radius) {
    canvas.stroke(Canvas.disc(x, y, 0.87 * radius), 0.26 * radius, Inks.WHITE);
    canvas.stroke(Canvas.disc(x, y, 0.62 * radius), 0.07 * radius, Inks.WHITE);
    canvas.fill(Canvas.disc(x, y, 0.2 * radius), Inks.WHITE);
    for (int i = 0; i < SPOKES; i++) {
      double angle = 2 * Math.PI * i / SPOKES;
      double reach = 0.62 * radius;
      canvas.line(
          x, y, x + reach * Math.sin(angle), y - reach * Math.cos(angle), radius / 10, Inks.WHITE);
    }
  }

  /** A person in a wheelchair, in a square whose top left corner is at x, y. */
  public static void wheelchair(Canvas canvas, double x, double y, double side, int rgb) {
    AffineTransform place = new AffineTransform(side / 100, 0, 0, side / 100, x, y);
    Path2D lines = new Path2D.Double();
    lines.moveTo(35, 23);
    lines.lineTo(39, 58);
    lines.lineTo(70, 58);
    lines.lineTo(83, 87);
    lines.lineTo(94, 83);
    lines.moveTo(37, 40);
    lines.lineTo(62, 40);
    lines.append(new Arc2D.Double(7, 40, 56, 56, 116, 222, Arc2D.OPEN), false);
    canvas.stroke(place.createTransformedShape(lines), 0.08 * side, rgb);
    canvas.fill(place.createTransformedShape(Canvas.disc(34, 10, 10)), rgb);
  }

  private static void addStar(Path2D stars, double x, double y, double radius) {
    stars.moveTo(x, y - radius);
    for (int i = 1; i < 10; i++) {
      double reach = i % 2 == 0 ? radius : STAR_WAIST * radius;
      stars.lineTo(x + reach * Math.sin(Math.PI * i / 5), y - reach * Math.cos(Math.PI * i / 5));
    }
    stars.closePath();
  }
}
