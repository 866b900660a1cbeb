package org.cardseal.types.dcc.transliteration;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes a name in the form of a machine-readable zone. */
public final class Icao9303 {
  /**
   * The languages for which the Cyrillic table has exceptions, and Russian, for which it has none.
   */
  public static final List<String> CYRILLIC_LANGUAGES = List.of("be", "bg", "mk", "ru", "sr", "uk");

  /** Section 4.6: spaces, hyphens and commas part a name; other punctuation is dropped. */
  private static final Pattern SEPARATORS = Pattern.compile("[\\p{Z}\\p{Pd},−]+");

  /** Punctuation, and the accents and modifier letters that are typed for an apostrophe. */
  private static final Pattern DROPPED = Pattern.compile("[\\p{P}\\p{Cf}`´｀΄᾽᾿ʹ-ʿˈˊˋꞋ]");

  /** Only these are unfolded: the plain form of an accent such as ´ has a space in it. */
  private static final Pattern LETTER = Pattern.compile("[\\p{L}\\p{Nl}]");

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
    List<String> words = romanised(name, language);
    return words.isEmpty() || !isMachineReadable(words)
        ? Optional.empty()
        : Optional.of(String.join("<", words));
  }

  /** The first character of a name that no table covers. */
  public static OptionalInt firstUncovered(String name) {
    return name.codePoints()
        .filter(c -> !isMachineReadable(romanised(Character.toString(c), "")))
        .findFirst();
  }

  /** The name's words, in which whatever no table covers is left as it is. */
  private static List<String> romanised(String name, String language) {
    String upperCase =
        Normalizer.normalize(unfolded(name).toUpperCase(Locale.ROOT), Normalizer.Form.NFC);
    return SEPARATORS
        .splitAsStream(upperCase)
        .map(word -> DROPPED.matcher(word).replaceAll(""))
        .map(letters -> latin(Cyrillic.romanise(Greek.romanise(letters), language)))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  /** With plain letters for ordinal indicators, ligatures, and raised or full-width letters. */
  private static String unfolded(String name) {
    return LETTER
        .matcher(name)
        .replaceAll(
            letter ->
                Matcher.quoteReplacement(
                    Normalizer.normalize(letter.group(), Normalizer.Form.NFKC)));
  }

  private static boolean isMachineReadable(List<String> words) {
    return words.stream().flatMapToInt(String::chars).allMatch(c -> c >= 'A' && c <= 'Z');
  }

  /** The table is asked again once the accents are gone, as Ǿ is then Ø. */
  private static String latin(String word) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < word.length(); i++) {
      String bare = Letters.bare(word.charAt(i));
      String plain = bare.isEmpty() ? "" : LATIN.getOrDefault(bare.charAt(0), bare);
      out.append(LATIN.getOrDefault(word.charAt(i), plain));
    }
    return out.toString();
  }
}
