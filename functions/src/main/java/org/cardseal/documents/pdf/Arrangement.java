package org.cardseal.documents.pdf;

import java.util.Locale;

/** How faces lie on a PDF's pages. */
public enum Arrangement {
  /** A page for each face, at its true size, as card printers take them. */
  PAGES,
  /** A4 sheets, each followed by its back for turning on the long edge. */
  SHEETS,
  /** A page for each face, with bleed and crop marks, in the four inks of a press. */
  PRESS;

  /** Its name in the API. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** How many cards of this size share a page. */
  public int cardsAPage(Face face) {
    return this == SHEETS ? Math.max(1, Sheet.of(face).places()) : 1;
  }
}
