package org.cardseal.documents.pdf;

import com.ibm.icu.text.ArabicShaping;
import com.ibm.icu.text.ArabicShapingException;
import java.lang.Character.UnicodeScript;
import java.text.Bidi;
import org.cardseal.platform.input.Refusal;

/** Prepares Arabic and Hebrew for a PDF, which sets each letter alone and from left to right. */
final class RightToLeft {
  private static final String BRACKETS = "()[]{}<>«»";

  /** The hamza and the stroke that lengthens a word each have one form. */
  private static final String FORMLESS = "\u0621\u0640";

  private RightToLeft() {}

  /**
   * The letters in their joined forms, in the order in which they are seen from the left.
   *
   * @throws Refusal for a vowel mark, or a letter that has no joined forms in Unicode
   */
  static String set(String text) {
    String joined = join(text);
    joined
        .codePoints()
        .filter(RightToLeft::needsMoreShaping)
        .findFirst()
        .ifPresent(
            letter -> {
              throw TextLine.unprintable(letter);
            });
    Bidi directions = new Bidi(joined, Bidi.DIRECTION_DEFAULT_LEFT_TO_RIGHT);
    String[] runs = new String[directions.getRunCount()];
    byte[] levels = new byte[runs.length];
    for (int i = 0; i < runs.length; i++) {
      String run = joined.substring(directions.getRunStart(i), directions.getRunLimit(i));
      levels[i] = (byte) directions.getRunLevel(i);
      runs[i] = levels[i] % 2 == 0 ? run : reversed(run);
    }
    Bidi.reorderVisually(levels, 0, runs, 0, runs.length);
    // Joiners and marks of direction have done their work.
    return String.join("", runs).replaceAll("\\p{Cf}", "");
  }

  private static String join(String text) {
    if (text.codePoints().anyMatch(RightToLeft::isMark)) {
      throw TextLine.unprintable(text.codePoints().filter(RightToLeft::isMark).min().orElseThrow());
    }
    try {
      return new ArabicShaping(ArabicShaping.LETTERS_SHAPE).shape(text);
    } catch (ArabicShapingException e) {
      throw new IllegalStateException("Shaping fails only where it must keep the length.", e);
    }
  }

  private static boolean isMark(int letter) {
    return Character.getType(letter) == Character.NON_SPACING_MARK;
  }

  private static boolean needsMoreShaping(int letter) {
    return UnicodeScript.of(letter) == UnicodeScript.ARABIC
        && Character.isLetter(letter)
        && letter < '\uFB50'
        && FORMLESS.indexOf(letter) < 0;
  }

  private static String reversed(String run) {
    StringBuilder seen = new StringBuilder(run).reverse();
    for (int i = 0; i < seen.length(); i++) {
      int bracket = BRACKETS.indexOf(seen.charAt(i));
      if (bracket >= 0) {
        seen.setCharAt(i, BRACKETS.charAt(bracket ^ 1));
      }
    }
    return seen.toString();
  }
}
