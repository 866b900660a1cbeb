package org.cardseal.documents.pdf;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/**
 * A font that comes with Cardseal, and the widths of its letters. Each is read at its first use.
 */
enum Typeface {
  /** Liberation Sans (SIL Open Font License), which has Arial's widths. */
  MAIN("/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf"),
  /** DejaVu Sans (Bitstream Vera's licence), for the letters that the other lacks. */
  FALLBACK("/net/sf/jasperreports/fonts/dejavu/DejaVuSans.ttf");

  /** The width of a letter that the font does not have. */
  static final int LACKING = -1;

  private static final class MainWidths {
    static final short[] ALL = MAIN.readWidths();
  }

  private static final class FallbackWidths {
    static final short[] ALL = FALLBACK.readWidths();
  }

  private final String file;

  Typeface(String file) {
    this.file = file;
  }

  /** In thousandths of the type's size. */
  int width(int letter) {
    short[] widths = this == MAIN ? MainWidths.ALL : FallbackWidths.ALL;
    return letter < widths.length ? widths[letter] : LACKING;
  }

  /** Embeds the letters that are used, and no others. */
  PDType0Font embedIn(PDDocument document) throws IOException {
    TrueTypeFont font = parse();
    // A ligature would make the text narrower than it was measured.
    font.setEnableGsub(false);
    document.registerTrueTypeFontForClosing(font);
    return PDType0Font.load(document, font, true);
  }

  private short[] readWidths() {
    try (TrueTypeFont font = parse()) {
      CmapLookup glyphs = font.getUnicodeCmapLookup();
      float scale = 1000f / font.getUnitsPerEm();
      short[] widths = new short[Character.MIN_SUPPLEMENTARY_CODE_POINT];
      for (int letter = 0; letter < widths.length; letter++) {
        int glyph = glyphs.getGlyphId(letter);
        widths[letter] =
            (short) (glyph == 0 ? LACKING : Math.round(font.getAdvanceWidth(glyph) * scale));
      }
      return widths;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private TrueTypeFont parse() throws IOException {
    try (InputStream in = requireNonNull(Typeface.class.getResourceAsStream(file), file)) {
      return new TTFParser().parse(new RandomAccessReadBuffer(in));
    }
  }
}
