package org.cardseal.dcc;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.bytes.Zlib;
import org.jspecify.annotations.Nullable;

/**
 * Mends Base45 text that mail or a word processor has laid out.
 *
 * <p>A space is a Base45 digit, so a line break may have replaced none, one or two of them. Each
 * way is tried. A wrong one shifts the groups that follow, which soon puts one out of range, and
 * zlib's checksum settles the rest. The signature is checked afterwards as always.
 */
final class WrappedText {
  /** Room for the longest code in short lines, each with marks of quotation. */
  private static final int MAX_BYTES = 4 * DccFormat.MAX_CHARACTERS;

  /** A real certificate has some 25 spaces, and 50 lines on a phone. It bounds the recursion. */
  private static final int MAX_GAPS = 400;

  /** Real text needs a few hundred steps, and a few inflations. */
  private static final int MAX_STEPS = 20_000;

  private static final int STEPS_AN_INFLATION = 100;

  /** A group's third digit is too small to be a space, so there are never three in a row. */
  private static final int MAX_SPACES = 2;

  private static final char NO_BREAK_HYPHEN = '\u2011';

  private final String text;
  private final boolean spacesMayBeLost;
  private final byte[] digits = new byte[DccFormat.MAX_CHARACTERS];
  private int steps;

  private WrappedText(String text, boolean spacesMayBeLost) {
    this.text = text;
    this.spacesMayBeLost = spacesMayBeLost;
  }

  /** What the text after the prefix inflates to once it is mended, or null if it cannot be. */
  static @Nullable Bytes inflate(Bytes wrapped) {
    if (wrapped.length() > MAX_BYTES) {
      return null;
    }
    String text = new String(wrapped.toArray(), UTF_8);
    Bytes inflated = new WrappedText(text, false).search(0, 0, 0);
    // Text that was shown as HTML also has one space where it had two.
    return inflated != null ? inflated : new WrappedText(text, true).search(0, 0, 0);
  }

  /** Whether a character, or a byte of one, is never a digit and is put around or between lines. */
  static boolean isLayout(int c) {
    return c < ' ' || c > '~' || c == '>' || c == '"' || c == '\'' || c == '`';
  }

  /** Adds the word at {@code from} to the first {@code kept} digits, and tries each next gap. */
  private @Nullable Bytes search(int from, int kept, int gaps) {
    int at = from;
    int length = kept;
    for (; at < text.length() && !isGap(at); at++) {
      if (!put(text.charAt(at) == NO_BREAK_HYPHEN ? '-' : text.charAt(at), length++)) {
        return null;
      }
    }
    int written = 0;
    boolean broken = false;
    for (; at < text.length() && isGap(at); at++) {
      broken |= !isSpace(text.charAt(at));
      written++;
    }
    if (at == text.length()) {
      return inflated(length);
    }
    int fewest = broken ? 0 : written;
    int most = broken || spacesMayBeLost ? MAX_SPACES : written;
    for (int spaces = 0; spaces <= most && gaps < MAX_GAPS && steps++ < MAX_STEPS; spaces++) {
      Bytes inflated = spaces < fewest ? null : search(at, length, gaps + 1);
      if (inflated != null || !put(' ', length++)) {
        return inflated;
      }
    }
    return null;
  }

  private boolean isGap(int at) {
    char c = text.charAt(at);
    // Quoted-printable mail ends each line that it cuts with an equals sign.
    boolean softBreak = c == '=' && (at + 1 == text.length() || text.charAt(at + 1) < ' ');
    return c == ' ' || softBreak || (isLayout(c) && c != NO_BREAK_HYPHEN);
  }

  /** The last is what a no-break space becomes when a Windows code page is read as UTF-8. */
  private static boolean isSpace(char c) {
    return c == ' ' || c == '\u00a0' || c == '\u2007' || c == '\u202f' || c == '\ufffd';
  }

  private boolean put(char digit, int index) {
    if (index == digits.length) {
      return false;
    }
    digits[index] = (byte) digit;
    return Base45.fits(digits, index);
  }

  private @Nullable Bytes inflated(int length) {
    steps += STEPS_AN_INFLATION;
    try {
      return Zlib.inflate(Base45.decode(Bytes.of(digits, 0, length)), DccFormat.MAX_INFLATED_BYTES);
    } catch (MalformedException wrongGuess) {
      return null;
    }
  }
}
