package org.cardseal.documents.pdf;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.cardseal.platform.input.Refusal;

/**
 * How text is set.
 *
 * @param rgb 0xRRGGBB
 */
public record Type(double points, boolean isBold, int rgb) {
  /** A line may end after a space or a hyphen. */
  private static final Pattern BREAK = Pattern.compile("(?<=[ -])");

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

  /**
   * The width of one line, in millimetres.
   *
   * @throws Refusal naming a letter that cannot be printed as it should be
   */
  public double width(String text) {
    return TextLine.of(text).thousandths() / 1000.0 * millimetres();
  }

  /** Breaks text into lines, within a word only if that word is wider than {@code most}. */
  public List<String> lines(String text, double most) {
    if (width(text.strip()) <= most) {
      return List.of(text.strip());
    }
    List<String> lines = new ArrayList<>();
    String line = "";
    for (String word : BREAK.split(text, -1)) {
      boolean whole = width(word.strip()) <= most;
      List<String> pieces =
          whole ? List.of(word) : word.codePoints().mapToObj(Character::toString).toList();
      for (String piece : pieces) {
        if (!line.isBlank() && width((line + piece).strip()) > most) {
          lines.add(line.strip());
          line = "";
        }
        line += piece;
      }
    }
    lines.add(line.strip());
    return lines;
  }

  double millimetres() {
    return points / Canvas.POINTS_A_MILLIMETRE;
  }
}
