package org.cardseal.types.dcc.transliteration;

import java.util.Map;

/**
 * Table 6 B. It lacks Ь, Ѓ, Ћ, Ѐ and Ѝ, which are added, and prints H for a Serbian Г, where
 * Serbian passports have G.
 */
final class Cyrillic {
  private static final Map<Character, String> GENERAL =
      Letters.table(
          "А=A Б=B В=V Г=G Д=D Е=E Ж=ZH З=Z И=I Й=I К=K Л=L М=M Н=N О=O П=P Р=R С=S Т=T У=U Ф=F"
              + " Х=KH Ц=TS Ч=CH Ш=SH Щ=SHCH Ъ=IE Ы=Y Ь= Э=E Ю=IU Я=IA Ѐ=E Ё=E Ђ=D Ѓ=G Є=IE Ѕ=DZ"
              + " І=I Ї=I Ј=J Љ=LJ Њ=NJ Ћ=C Ќ=K Ѝ=I Ў=U Џ=DZ Ѫ=U Ѵ=Y Ґ=G Ғ=G Һ=C");

  private static final Map<String, Map<Character, String>> EXCEPTIONS =
      Map.of(
          "be", Letters.table("Г=H Ё=IO"),
          "bg", Letters.table("Щ=SHT"),
          "mk", Letters.table("Ѓ=GJ Ќ=KJ Џ=DJ Х=H Ц=C"),
          "sr", Letters.table("Ж=Z Х=H Ц=C Ч=C Ш=S"),
          "uk", Letters.table("Г=H И=Y"));

  private static final Map<Character, String> UKRAINIAN_INITIALS =
      Letters.table("Є=YE Ї=YI Й=Y Ю=YU Я=YA");

  private Cyrillic() {}

  /** Replaces the Cyrillic letters of one upper-case word, and leaves the others. */
  static String romanise(String word, String language) {
    Map<Character, String> exceptions = EXCEPTIONS.getOrDefault(language, Map.of());
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < word.length(); i++) {
      char letter = word.charAt(i);
      String roman =
          exceptions.getOrDefault(letter, GENERAL.getOrDefault(letter, String.valueOf(letter)));
      out.append(
          i == 0 && language.equals("uk") ? UKRAINIAN_INITIALS.getOrDefault(letter, roman) : roman);
    }
    return out.toString();
  }
}
