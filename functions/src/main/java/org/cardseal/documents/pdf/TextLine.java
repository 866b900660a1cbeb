package org.cardseal.documents.pdf;

import java.lang.Character.UnicodeScript;
import java.text.Bidi;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.cardseal.platform.input.Refusal;

/** One line of text as it is printed: from left to right, in runs of one font. */
record TextLine(List<Run> runs, int thousandths) {
  /** Letters of one font, in the order in which they are drawn. */
  record Run(Typeface typeface, String letters) {}

  /** The scripts of the second font that need no shaping but what {@link RightToLeft} does. */
  private static final Set<UnicodeScript> PLAIN_SCRIPTS =
      Set.of(
          UnicodeScript.LATIN,
          UnicodeScript.GREEK,
          UnicodeScript.CYRILLIC,
          UnicodeScript.GEORGIAN,
          UnicodeScript.ARMENIAN,
          UnicodeScript.HEBREW,
          UnicodeScript.ARABIC,
          UnicodeScript.COMMON);

  /** Throws a {@link Refusal} that names a letter which cannot be printed as it should be. */
  static TextLine of(String text) {
    String letters =
        Bidi.requiresBidi(text.toCharArray(), 0, text.length()) ? RightToLeft.set(text) : text;
    List<Run> runs = new ArrayList<>(1);
    Typeface current = Typeface.MAIN;
    int start = 0;
    int width = 0;
    for (int i = 0; i < letters.length(); i++) {
      int letter = letters.codePointAt(i);
      Typeface needed = typefaceOf(letter);
      if (needed != current && i > start) {
        runs.add(new Run(current, letters.substring(start, i)));
        start = i;
      }
      current = needed;
      width += needed.width(letter);
    }
    runs.add(new Run(current, letters.substring(start)));
    return new TextLine(runs, width);
  }

  static Refusal unprintable(int letter) {
    return Refusal.conflict(
        "letter-not-in-font",
        "the letter {} ({}) cannot be printed. The fonts cover Latin, Greek, Cyrillic, Georgian, Armenian, and Hebrew and Arabic without vowel marks.",
        Refusal.quote(Character.toString(letter)),
        Refusal.codePoint(letter));
  }

  private static Typeface typefaceOf(int letter) {
    if (Typeface.MAIN.width(letter) != Typeface.LACKING) {
      return Typeface.MAIN;
    } else if (PLAIN_SCRIPTS.contains(UnicodeScript.of(letter))
        && Typeface.FALLBACK.width(letter) != Typeface.LACKING) {
      return Typeface.FALLBACK;
    }
    throw unprintable(letter);
  }
}
