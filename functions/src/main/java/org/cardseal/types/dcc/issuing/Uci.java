package org.cardseal.types.dcc.issuing;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.input.Fields;

/**
 * A unique certificate identifier (Annex III).
 *
 * @param text as it is sealed: the prefix and the check character are optional
 */
record Uci(String text) {
  /** Annex III 3(2), footnote. */
  static final int MAX_LENGTH = 72;

  private static final String PREFIX = "URN:UVCI:";

  /** The longest identifier, with a prefix and a check character added. */
  static final int MAX_REGISTERED_LENGTH = PREFIX.length() + MAX_LENGTH + 2;

  private static final String LUHN_ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789/:";

  private static final Pattern FORM =
      Pattern.compile(
          "(?:URN:UVCI:)?(?<body>01[:/]?(?<country>[A-Z]{2})[:/]?[A-Z0-9][A-Z0-9/:]*)(?:#.)?");

  /** Without I, L, O and U, which are misread when copied from paper. */
  private static final String DIGITS = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";

  /** 110 bits, and 30 characters with version, country and check character (Annex III 3(2)). */
  private static final int OPAQUE_LENGTH = 22;

  /** Whether {@code text} is meant as an identifier, rather than as an authority's own serial. */
  static boolean isMeant(String text, String country) {
    return Stream.of(PREFIX, "01" + country, "01:" + country, "01/" + country)
        .anyMatch(text::startsWith);
  }

  /** The identifier that a digest of 32 bytes stands for. */
  static Uci derived(String country, Bytes digest) {
    StringBuilder text = new StringBuilder(PREFIX + "01:" + country + ":");
    for (int i = 0; i < OPAQUE_LENGTH; i++) {
      text.append(DIGITS.charAt(digest.at(i) % DIGITS.length()));
    }
    return new Uci(checked(text.toString()));
  }

  /** Checks {@code text}, which came from the field {@code name}. */
  static Uci read(String text, Fields fields, String name) {
    if (!text.matches("[A-Z0-9/#:]+")) {
      throw fields.invalid(
          name,
          "identifier-bad-character",
          "an identifier may hold only A to Z, 0 to 9, /, # and : (Annex III 3).");
    } else if (!FORM.matcher(text).matches()) {
      throw fields.invalid(
          name,
          "identifier-bad-form",
          "an identifier is URN:UVCI: (optional), 01, the country, a unique part, and # with a check character (optional) (Annex III 3).");
    }
    int mark = text.indexOf('#');
    if (mark >= 0 && !text.equals(checked(text.substring(0, mark)))) {
      throw fields.invalid(
          name,
          "identifier-mistyped",
          "the check character does not match, so something was mistyped (Annex III 3(5)).");
    }
    return new Uci(text);
  }

  String country() {
    return part("country");
  }

  /** With prefix and check character, so that one identifier cannot be issued in two spellings. */
  String registered() {
    return checked(PREFIX + part("body"));
  }

  private String part(String name) {
    Matcher form = FORM.matcher(text);
    if (!form.matches()) {
      throw new IllegalStateException("The identifier was not checked.");
    }
    return form.group(name);
  }

  /** Adds the check character, by Luhn mod N. */
  private static String checked(String text) {
    int base = LUHN_ALPHABET.length();
    int sum = 0;
    for (int fromEnd = 0; fromEnd < text.length(); fromEnd++) {
      int value = LUHN_ALPHABET.indexOf(text.charAt(text.length() - 1 - fromEnd));
      int weighted = fromEnd % 2 == 0 ? 2 * value : value;
      sum += weighted / base + weighted % base;
    }
    return text + "#" + LUHN_ALPHABET.charAt(Math.floorMod(-sum, base));
  }
}
