package org.cardseal.documents.picture;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Arc2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.RoundRectangle2D;
import java.awt.image.BufferedImage;
import org.cardseal.bytes.Bytes;

/** A drawing of nobody, for samples and specimens. */
public final class DrawnPortrait {
  private static final int SCALE = 6;
  private static final Color BACKDROP = new Color(0xc9d6e3);
  private static final Color HAIR = new Color(0x4a3728);
  private static final Color SKIN = new Color(0xe0ac86);
  private static final Color SHADE = new Color(0xc98f68);
  private static final Color COAT = new Color(0x2f6f62);

  private DrawnPortrait() {}

  /** On a grid of 70 by 90. */
  public static Bytes jpeg() {
    BufferedImage picture = new BufferedImage(70 * SCALE, 90 * SCALE, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = picture.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.scale(SCALE, SCALE);
    fill(pen, BACKDROP, new Rectangle(70, 90));
    fill(pen, HAIR, new RoundRectangle2D.Double(14, 9, 42, 52, 40, 42));
    fill(pen, COAT, new Ellipse2D.Double(2, 67, 66, 52));
    fill(pen, SHADE, new RoundRectangle2D.Double(28, 52, 14, 22, 14, 12));
    fill(pen, SKIN, new Ellipse2D.Double(19, 17, 32, 43));
    fill(pen, HAIR, new Arc2D.Double(17, 13, 36, 32, -8, 180, Arc2D.CHORD));
    fill(pen, HAIR, new Ellipse2D.Double(26.5, 36, 3.4, 3.4));
    fill(pen, HAIR, new Ellipse2D.Double(40.1, 36, 3.4, 3.4));
    fill(pen, SHADE, new Arc2D.Double(32.5, 42, 5, 4, 180, 180, Arc2D.CHORD));
    fill(pen, Color.WHITE, new Arc2D.Double(29, 45.5, 12, 8, 180, 180, Arc2D.CHORD));
    pen.dispose();
    return Jpeg.within(Portrait.MAX_BYTES, picture);
  }

  private static void fill(Graphics2D pen, Color colour, Shape shape) {
    pen.setColor(colour);
    pen.fill(shape);
  }
}
