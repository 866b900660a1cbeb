package org.cardseal.types.card;

import java.util.List;
import java.util.Locale;
import org.cardseal.documents.pdf.Box;
import org.cardseal.documents.pdf.Canvas;
import org.cardseal.documents.pdf.Face;
import org.cardseal.documents.pdf.Place;

/** One face of a standard design being drawn, with the parts that both designs are made of. */
record StandardFace(Canvas canvas, Face face, CardValues card, Look look) {
  static final int PALE = 0xe8f0fa;
  static final int RULE = 0xb5c9e6;

  /** Labels are for whoever checks the card, and are this small on identity cards too. */
  private static final double LEAST_LABEL_POINTS = 4;

  boolean isFront() {
    return face.name().equals(CardKind.FRONT);
  }

  /** A band across the face, which bleeds off at the sides and off an edge that it starts past. */
  Box band(double top, double bottom) {
    return new Box(-Face.BLEED, top, face.width() + 2 * Face.BLEED, bottom - top);
  }

  /** A word in every language, in one paragraph. */
  void label(Canvas on, String word, Place place) {
    words(on, word, place, List.of(look.label(word)));
  }

  /** The design's own text, which {@code name} stands for if it does not fit. */
  void words(Canvas on, String name, Place place, List<String> paragraphs) {
    on.fit(name, place, LEAST_LABEL_POINTS, paragraphs);
  }

  /** The title in English, and below it in the other languages. */
  void title(Canvas on, CardKind kind, Place english, Place others) {
    List<String> titles = look.inAll(kind.titleWord());
    if (titles.size() == 1) {
      Box box = english.box();
      Box both = new Box(box.x(), box.y(), box.width(), others.box().bottom() - box.y());
      words(on, kind.titleWord(), Place.of(both, english.type()).atMiddle(), titles);
    } else {
      words(on, kind.titleWord(), english, titles.subList(0, 1));
      words(on, kind.titleWord(), others, titles.subList(1, titles.size()));
    }
  }

  void value(String field, Place place) {
    canvas.value(field, place, card.shown(field, look));
  }

  void markUnlessConfirmed(CardKind kind) {
    if (!canvas.isStarter()) {
      canvas.shared(
          "mark",
          on -> {
            Design design = look.design().get();
            if (!design.isConfirmed(kind)) {
              on.watermark(design.word(Words.ENGLISH, "specimen").toUpperCase(Locale.ROOT));
            }
          });
    }
  }
}
