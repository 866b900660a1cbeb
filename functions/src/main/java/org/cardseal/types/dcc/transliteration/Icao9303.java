package org.cardseal.types.dcc.transliteration;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Writes a name in the form of a machine-readable zone. */
public final class Icao9303 {
  /**
   * The languages for which the Cyrillic table has exceptions, and Russian, for which it has none.
   */
  public static final List<String> CYRILLIC_LANGUAGES = List.of("be", "bg", "mk", "ru", "sr", "uk");

  /** Section 4.6: spaces, hyphens and commas part a name; other punctuation is dropped. */
  private static final Pattern SEPARATORS = Pattern.compile("[\\p{Z}\\p{Pd},]+");

  private static final Pattern DROPPED = Pattern.compile("[\\p{P}\\p{Cf}`´ʹʻʼ]");

  /** Table 6 A where it does more than drop an accent. Of its alternatives, the first is taken. */
  private static final Map<Character, String> LATIN =
      Letters.table(
          "Ä=AE Å=AA Æ=AE Ð=D Ö=OE Ø=OE Ü=UE Þ=TH Đ=D Ħ=H Ĳ=IJ Ŀ=L Ł=L Ŋ=N Œ=OE Ŧ=T ẞ=SS");

  private Icao9303() {}

  /**
   * Transliterates one name, or several parted by spaces.
   *
   * @param language one of {@link #CYRILLIC_LANGUAGES}, or empty for the table without exceptions
   * @return empty if the name has no letter, or a character that no table covers
   */
  public static Optional<String> transliterate(String name, String language) {
    List<String> parts = new ArrayList<>();
    String upperCase = Normalizer.normalize(name.toUpperCase(Locale.ROOT), Normalizer.Form.NFC);
    for (String word : SEPARATORS.splitAsStream(upperCase).toList()) {
      String letters = DROPPED.matcher(word).replaceAll("");
      String part = latin(Cyrillic.romanise(Greek.romanise(letters), language));
      if (!part.chars().allMatch(c -> c >= 'A' && c <= 'Z')) {
        return Optional.empty();
      }
      if (!part.isEmpty()) {
        parts.add(part);
      }
    }
    return parts.isEmpty() ? Optional.empty() : Optional.of(String.join("<", parts));
  }

  private static String latin(String word) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < word.length(); i++) {
      String letter = LATIN.get(word.charAt(i));
      out.append(letter == null ? Letters.bare(word.charAt(i)) : letter);
    }
    return out.toString();
  }
}
