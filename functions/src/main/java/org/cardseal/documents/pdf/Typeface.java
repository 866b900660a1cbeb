package org.cardseal.documents.pdf;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.text.Bidi;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.cardseal.platform.input.Refusal;

/** Liberation Sans (SIL Open Font License), which comes with PDFBox: Latin, Greek and Cyrillic. */
final class Typeface {
  private static final String FILE = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

  /** A line may end after a space or a hyphen. */
  private static final Pattern BREAK = Pattern.compile("(?<=[ -])");

  private final PDType0Font font;

  /** Embeds the letters that are used, and no others. */
  Typeface(PDDocument document) throws IOException {
    try (InputStream in = PDDocument.class.getResourceAsStream(FILE)) {
      font = PDType0Font.load(document, Objects.requireNonNull(in, FILE), true);
    }
  }

  PDType0Font font() {
    return font;
  }

  /**
   * The width in millimetres.
   *
   * @throws Refusal naming a letter that cannot be printed as it should be
   */
  double width(Type type, String text) {
    // The font has Hebrew, but PDF sets letters from left to right, which would reverse a name.
    if (Bidi.requiresBidi(text.toCharArray(), 0, text.length())) {
      throw Refusal.conflict(
          "right-to-left-text",
          "Text that runs from right to left cannot be printed in a PDF here.");
    }
    try {
      return font.getStringWidth(text) / 1000 * type.millimetres();
    } catch (IllegalArgumentException noGlyph) {
      int letter = text.codePoints().filter(this::lacks).findFirst().orElseThrow();
      throw Refusal.conflict(
          "letter-not-in-font",
          "The font has no letter {} ({}). It covers Latin, Greek and Cyrillic.",
          Refusal.quote(Character.toString(letter)),
          Refusal.codePoint(letter));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Breaks text into lines, within a word only if that word is wider than a line. */
  List<String> wrap(Type type, String text, double most) {
    List<String> lines = new ArrayList<>();
    String line = "";
    for (String word : BREAK.split(text, -1)) {
      boolean whole = width(type, word.strip()) <= most;
      List<String> pieces =
          whole ? List.of(word) : word.codePoints().mapToObj(Character::toString).toList();
      for (String piece : pieces) {
        if (!line.isBlank() && width(type, (line + piece).strip()) > most) {
          lines.add(line.strip());
          line = "";
        }
        line += piece;
      }
    }
    lines.add(line.strip());
    return lines;
  }

  private boolean lacks(int letter) {
    try {
      font.encode(Character.toString(letter));
      return false;
    } catch (IllegalArgumentException | IOException noGlyph) {
      return true;
    }
  }
}
