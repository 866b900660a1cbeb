package org.cardseal.types.dcc.transliteration;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What the scripts' tables share. */
final class Letters {
  private static final Pattern MARKS = Pattern.compile("\\p{M}");

  private Letters() {}

  /** Reads pairs such as {@code Ж=ZH}, parted by spaces. */
  static Map<Character, String> table(String pairs) {
    return Arrays.stream(pairs.split(" "))
        .collect(Collectors.toUnmodifiableMap(pair -> pair.charAt(0), pair -> pair.substring(2)));
  }

  static String decomposed(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFD);
  }

  /** A letter without its accents. Empty for an accent by itself. */
  static String bare(char letter) {
    return MARKS.matcher(decomposed(String.valueOf(letter))).replaceAll("");
  }
}
