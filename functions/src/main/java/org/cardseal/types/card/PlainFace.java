package org.cardseal.types.card;

import java.util.List;
import org.cardseal.documents.pdf.Box;
import org.cardseal.documents.pdf.Canvas;
import org.cardseal.documents.pdf.Face;
import org.cardseal.documents.pdf.Place;
import org.cardseal.documents.pdf.Type;

/**
 * Black text on white, with no emblem or official title. It is what lies beside artwork of version
 * 1, and it gives the places of the sealed values for artwork that has no fields for them.
 */
record PlainFace(CardKind kind, Face face) {
  private static final double MARGIN = 5;
  private static final int GREY = 0x484f54;
  private static final String NOTICE = "Plain layout, not the official card design";

  /** A value's usual place. */
  record Slot(String field, String label, Place place) {
    Slot(String field, String label, Box box, double points) {
      this(field, label, Place.of(box, Type.of(points).bold()));
    }
  }

  /** The places on a front. A back has none. */
  List<Slot> slots() {
    double width = face.width() - 2 * MARGIN;
    if (!face.name().equals(CardKind.FRONT)) {
      return List.of();
    }
    return kind == CardKind.DISABILITY
        ? List.of(
            new Slot("familyName", "Family name", new Box(MARGIN, 17, width, 8), 11),
            new Slot("givenName", "Given name", new Box(MARGIN, 28.5, width, 8), 11),
            new Slot("serial", "Serial number", new Box(MARGIN, 41, width - 25, 6), 9),
            new Slot("expires", "Expiry date", new Box(MARGIN + width - 20, 41, 20, 6), 9))
        : List.of(
            new Slot("serial", "Serial number", new Box(MARGIN, 25, width, 9), 20),
            new Slot("expires", "Expiry date", new Box(MARGIN, 42, width, 9), 20));
  }

  void draw(Canvas canvas, CardValues card) {
    double width = face.width() - 2 * MARGIN;
    double points = kind == CardKind.DISABILITY ? 10 : 18;
    double y = canvas.paragraph(MARGIN, MARGIN - 1, width, Type.of(points).bold(), kind.label);
    y = canvas.paragraph(MARGIN, y, width, small(points), NOTICE) + 1;
    canvas.line(MARGIN, y, MARGIN + width, y, 0.2, GREY);
    Box besideCode = new Box(MARGIN, 41, kind.codeOn(face).x() - MARGIN - 2, 6);
    for (Slot slot :
        slots().isEmpty() ? List.of(new Slot("serial", "Serial number", besideCode, 9)) : slots()) {
      Place place = slot.place();
      canvas.text(
          place.box().x(), place.box().y() - 0.5, small(place.type().points()), slot.label());
      canvas.value(slot.field(), place, card.get(slot.field()));
    }
  }

  private static Type small(double beside) {
    return Type.of(Math.max(Canvas.LEAST_POINTS, beside / 2)).coloured(GREY);
  }
}
