package org.cardseal.documents.pdf;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.jspecify.annotations.Nullable;

/**
 * Measures text as a {@link Canvas} will set it, before there is a PDF: to count pages, or to
 * refuse a card that could not be printed before it is sealed. Keep one, as its first use loads the
 * font.
 */
public final class Ruler {
  private @Nullable Typeface typeface;

  /** As {@link Canvas#width}. */
  public synchronized double width(Type type, String text) {
    return typeface().width(type, text);
  }

  /** As {@link Canvas#lines}. */
  public synchronized List<String> lines(Type type, String text, double width) {
    return typeface().wrap(type, text, width);
  }

  private Typeface typeface() {
    if (typeface == null) {
      try {
        // The document lives in memory and is never written, so there is nothing to close.
        typeface = new Typeface(new PDDocument());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return typeface;
  }
}
