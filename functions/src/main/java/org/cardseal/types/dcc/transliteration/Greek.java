package org.cardseal.types.dcc.transliteration;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The transcription of ELOT 743 (ISO 843 type 2), in which some letters depend on their neighbours.
 */
final class Greek {
  private static final Map<Character, String> SINGLE =
      Letters.table(
          "Α=A Β=V Γ=G Δ=D Ε=E Ζ=Z Η=I Θ=TH Ι=I Κ=K Λ=L Μ=M Ν=N Ξ=X Ο=O Π=P Ρ=R Σ=S Τ=T Υ=Y Φ=F"
              + " Χ=CH Ψ=PS Ω=O");

  private static final String VOWELS_AND_VOICED = "ΑΕΗΙΟΥΩΒΓΔΖΛΜΝΡ";
  private static final Pattern LETTER_WITH_MARKS = Pattern.compile("(\\P{M})(\\p{M}*)");
  private static final Letter EDGE = new Letter(' ', "");

  private record Letter(char base, String marks) {
    boolean isOneOf(String letters) {
      return letters.indexOf(base) >= 0;
    }
  }

  private Greek() {}

  /** Replaces the Greek letters of one upper-case word, and leaves the others. */
  static String romanise(String word) {
    List<Letter> letters = new ArrayList<>(List.of(EDGE));
    for (Matcher found = LETTER_WITH_MARKS.matcher(word); found.find(); ) {
      String whole = Letters.decomposed(found.group());
      boolean greek = SINGLE.containsKey(whole.charAt(0));
      String kept = greek ? whole : found.group();
      letters.add(new Letter(kept.charAt(0), kept.substring(1)));
    }
    letters.addAll(List.of(EDGE, EDGE));
    StringBuilder out = new StringBuilder();
    for (int i = 1; i < letters.size() - 2; i++) {
      out.append(romanise(letters, i));
    }
    return out.toString();
  }

  private static String romanise(List<Letter> word, int index) {
    Letter before = word.get(index - 1);
    Letter letter = word.get(index);
    Letter after = word.get(index + 1);
    if (letter.isOneOf("Υ") && joins(before, letter)) {
      return before.isOneOf("Ο") ? "U" : after.isOneOf(VOWELS_AND_VOICED) ? "V" : "F";
    } else if (letter.isOneOf("Γ") && after.isOneOf("ΓΞΧ")) {
      return "N";
    } else if (isOuterMuPi(word, index)) {
      return "B";
    } else if (isOuterMuPi(word, index - 1)) {
      return "";
    }
    return SINGLE.getOrDefault(letter.base(), letter.base() + letter.marks());
  }

  /** An accent on the first vowel, or a diaeresis on the upsilon, keeps the two apart. */
  private static boolean joins(Letter vowel, Letter upsilon) {
    return vowel.isOneOf("ΑΕΗΟ") && vowel.marks().isEmpty() && !upsilon.marks().contains("\u0308");
  }

  /** ΜΠ is B at either end of a word, and MP inside it. */
  private static boolean isOuterMuPi(List<Letter> word, int index) {
    return word.get(index).isOneOf("Μ")
        && word.get(index + 1).isOneOf("Π")
        && (index == 1 || word.get(index + 2).equals(EDGE));
  }
}
