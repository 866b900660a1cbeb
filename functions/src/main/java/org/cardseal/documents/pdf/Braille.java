package org.cardseal.documents.pdf;

import java.awt.geom.Path2D;
import org.cardseal.platform.input.Refusal;

/** Uncontracted six-dot Braille at the Marburg Medium spacing, for an embosser's plate. */
public final class Braille {
  private static final SpotColour PLATE = new SpotColour("Braille", 0x000000);

  private static final double DOT_PITCH = 2.5;
  private static final double CELL_PITCH = 6;
  private static final double LINE_PITCH = 10;
  private static final double DOT_RADIUS = 0.75;

  private static final char BLANK = '\u2800';
  private static final char ALL_SIX = '\u283f';
  private static final String A_TO_Z = "⠁⠃⠉⠙⠑⠋⠛⠓⠊⠚⠅⠇⠍⠝⠕⠏⠟⠗⠎⠞⠥⠧⠺⠭⠽⠵";

  private Braille() {}

  /**
   * Sets text from the top left of {@code area}.
   *
   * @param text the letters a to z and spaces, or Unicode's Braille patterns for any national code
   * @throws Refusal if it has another character, or does not fit
   */
  public static void draw(Canvas canvas, Box area, String text) {
    int columns = 1 + (int) ((area.width() - DOT_PITCH - 2 * DOT_RADIUS) / CELL_PITCH);
    int rows = 1 + (int) ((area.height() - 2 * DOT_PITCH - 2 * DOT_RADIUS) / LINE_PITCH);
    Path2D dots = new Path2D.Double();
    int row = 0;
    int column = 0;
    for (String word : text.split("[ " + BLANK + "]+", -1)) {
      if (column > 0 && column + word.length() > columns) {
        row++;
        column = 0;
      }
      if (word.length() > columns || row >= rows) {
        throw Refusal.invalid(
            "braille-too-long", "this does not fit {} lines of {} Braille cells.", rows, columns);
      }
      for (int i = 0; i < word.length(); i++, column++) {
        addCell(dots, area.x() + column * CELL_PITCH, area.y() + row * LINE_PITCH, word.charAt(i));
      }
      column++;
    }
    canvas.fill(dots, PLATE);
  }

  /** Dots 1 to 3 go down the left of a cell, and 4 to 6 down its right. */
  private static void addCell(Path2D dots, double left, double top, char letter) {
    int pattern = cell(letter) - BLANK;
    for (int dot = 0; dot < 6; dot++) {
      if (((pattern >> dot) & 1) == 1) {
        double x = left + DOT_RADIUS + (dot < 3 ? 0 : DOT_PITCH);
        dots.append(Canvas.disc(x, top + DOT_RADIUS + (dot % 3) * DOT_PITCH, DOT_RADIUS), false);
      }
    }
  }

  private static char cell(char letter) {
    char small = Character.toLowerCase(letter);
    if (small >= 'a' && small <= 'z') {
      return A_TO_Z.charAt(small - 'a');
    } else if (letter > BLANK && letter <= ALL_SIX) {
      return letter;
    }
    throw Refusal.invalid(
        "braille-unknown-letter",
        "{} differs between national Braille codes. Use a to z, or Unicode's six-dot patterns.",
        Refusal.quote(Character.toString(letter)));
  }
}
