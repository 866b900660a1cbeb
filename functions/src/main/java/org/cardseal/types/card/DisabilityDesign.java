package org.cardseal.types.card;

import java.util.List;
import org.cardseal.documents.pdf.Box;
import org.cardseal.documents.pdf.Canvas;
import org.cardseal.documents.pdf.Face;
import org.cardseal.documents.pdf.Inks;
import org.cardseal.documents.pdf.Place;
import org.cardseal.documents.pdf.Type;
import org.cardseal.types.Emblems;

/** The disability card's standard faces. Lengths are millimetres, and grow with the card's size. */
final class DisabilityDesign {
  private static final double MARGIN = 3.5;
  private static final double HEAD = 13;
  private static final double STRIPE = 0.7;
  private static final Type LABEL = Type.of(5).coloured(Inks.BLUE);
  private static final Type WHITE = Type.of(7).coloured(Inks.WHITE);

  /** A value, under a label that is {@code labelHeight} high. */
  private record Field(String name, Box box, double labelHeight, double points) {
    Place label() {
      return Place.of(new Box(box.x(), box.y() - labelHeight, box.width(), labelHeight), LABEL)
          .atFoot();
    }
  }

  private DisabilityDesign() {}

  static void draw(StandardFace side) {
    if (side.isFront()) {
      front(side);
    } else {
      back(side);
    }
  }

  private static void front(StandardFace side) {
    Face face = side.face();
    double spare = face.height() - Face.ID1_HEIGHT;
    Box photo = new Box(MARGIN, HEAD + 3, 21 + spare * 7 / 9, 27 + spare);
    List<Field> fields = fields(face, photo.right() + 3);
    side.canvas()
        .shared(
            "design",
            on -> {
              background(side, on, HEAD);
              double x = face.width() - MARGIN - 4.8;
              on.stroke(Canvas.disc(x, 7.1, 5), 0.2, Inks.WHITE);
              Emblems.sign(on, x, 7.1, 3.8, Inks.YELLOW, side.look().authority().get().country());
              double width = x - 6.5 - MARGIN;
              side.title(
                  on,
                  CardKind.DISABILITY,
                  Place.of(new Box(MARGIN, 2.2, width, 4.9), WHITE.sized(11.5).bold()).atFoot(),
                  Place.of(new Box(MARGIN, 7.1, width, HEAD - 7.4), WHITE.sized(8)).atMiddle());
              on.fill(photo.grown(0.25), StandardFace.RULE);
              on.fill(photo, Inks.WHITE);
              fields.forEach(field -> side.label(on, field.name(), field.label()));
            });
    side.canvas().photo(photo, side.card().data());
    for (Field field : fields) {
      side.value(field.name(), Place.of(field.box(), Type.of(field.points()).bold()));
    }
    Box badge = new Box(MARGIN - 0.25, photo.bottom() + 1.5, 6.2, 6.2);
    if (hasAssistance(side)) {
      side.canvas().fill(badge.rounded(1), Inks.BLUE);
    }
    Type letter = Type.of(14).bold().coloured(side.canvas().isStarter() ? Inks.BLUE : Inks.YELLOW);
    side.value(CardDetails.ASSISTANCE, Place.of(badge, letter).centred().atMiddle());
  }

  /** Each name has room for two lines of 6 points, as has the serial. */
  private static List<Field> fields(Face face, double left) {
    double width = face.width() - MARGIN - left;
    double half = width / 2 - 1;
    double right = left + width / 2;
    double spare = Math.min(face.height() - Face.ID1_HEIGHT, 12);
    double label = 3.6;
    double[] tops = {17.9 + spare / 10, 26.4 + spare / 5, 36 + spare / 3, 46 + spare / 2};
    return List.of(
        new Field("familyName", new Box(left, tops[0], width, 5.6), 2.5, 11),
        new Field("givenName", new Box(left, tops[1], width, 5.6), 2.5, 11),
        new Field(CardDetails.BIRTH, new Box(left, tops[2], half, 4), label, 9),
        new Field("serial", new Box(right, tops[2], half + 1, 5.6), label, 9),
        new Field(CardDetails.ISSUED, new Box(left, tops[3], half, 4), label, 9),
        new Field("expires", new Box(right, tops[3], half + 1, 4), label, 9));
  }

  private static void back(StandardFace side) {
    Face face = side.face();
    Look look = side.look();
    Box code = CardKind.DISABILITY.codeOn(face);
    double wide = face.width() - 2 * MARGIN;
    double narrow = code.x() - MARGIN - 2;
    double head = code.y() - 7.5;
    double foot = face.height() - MARGIN;
    side.canvas()
        .shared(
            "design",
            on -> {
              background(side, on, head);
              side.label(
                  on,
                  "issuedBy",
                  Place.of(new Box(MARGIN, 2.5, wide, 2.8), WHITE.sized(5.5)).atFoot());
              side.words(
                  on,
                  "authority",
                  Place.of(new Box(MARGIN, 5.5, wide, head - 6.2), WHITE.sized(10).bold()),
                  List.of(look.authority().get().name()));
              side.label(
                  on, "checkAt", Place.of(new Box(MARGIN, head + 1.2, wide, 2.8), LABEL).atFoot());
              side.words(
                  on,
                  "address",
                  Place.of(new Box(MARGIN, head + 4, wide, 3.5), Type.of(8).bold()),
                  List.of(look.address()));
              side.words(
                  on,
                  "note",
                  Place.of(new Box(MARGIN, code.y() + 1, narrow, 10), Type.of(6.5)),
                  List.of(look.design().get().note()));
              side.label(
                  on, "serial", Place.of(new Box(MARGIN, foot - 7.8, narrow, 2.5), LABEL).atFoot());
            });
    if (hasAssistance(side)) {
      Place note = Place.of(new Box(MARGIN, code.y() + 11.2, narrow, 8.8), Type.of(6)).atFoot();
      side.canvas()
          .shared("assistance", on -> side.words(on, "assistance", note, look.inAll("assistance")));
    }
    side.value("serial", Place.of(new Box(MARGIN, foot - 5.3, narrow, 5.3), Type.of(9).bold()));
  }

  private static void background(StandardFace side, Canvas on, double head) {
    on.fill(side.face().box().grown(Face.BLEED), StandardFace.PALE);
    on.fill(side.band(-Face.BLEED, head), Inks.BLUE);
    on.fill(side.band(head, head + STRIPE), Inks.YELLOW);
  }

  private static boolean hasAssistance(StandardFace side) {
    return !side.canvas().isStarter() && !side.card().get(CardDetails.ASSISTANCE).isEmpty();
  }
}
