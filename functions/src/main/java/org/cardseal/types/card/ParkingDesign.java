package org.cardseal.types.card;

import java.util.List;
import java.util.stream.Stream;
import org.cardseal.documents.pdf.Box;
import org.cardseal.documents.pdf.Canvas;
import org.cardseal.documents.pdf.Face;
import org.cardseal.documents.pdf.Inks;
import org.cardseal.documents.pdf.Place;
import org.cardseal.documents.pdf.Type;
import org.cardseal.types.Emblems;

/**
 * The parking card's standard faces. The front faces the street, so it says nothing of the holder.
 * Lengths are millimetres, and heights are scaled to the card's.
 */
final class ParkingDesign {
  private static final double MARGIN = 5.5;
  private static final double USUAL_HEIGHT = 106;
  private static final Type LABEL = Type.of(7).coloured(Inks.BLUE);
  private static final Type WHITE = Type.of(9).coloured(Inks.WHITE);
  private static final double LABEL_HEIGHT = 4.3;

  /** A white box under a label. */
  private record Field(String name, Box box, double points) {
    Place value() {
      Box inner = new Box(box.x() + 1.2, box.y(), box.width() - 2.4, box.height());
      return Place.of(inner, Type.of(points).bold()).atMiddle();
    }
  }

  private final StandardFace side;
  private final Face face;
  private final double scale;

  private ParkingDesign(StandardFace side) {
    this.side = side;
    face = side.face();
    scale = face.height() / USUAL_HEIGHT;
  }

  static void draw(StandardFace side) {
    if (side.isFront()) {
      new ParkingDesign(side).front();
    } else {
      new ParkingDesign(side).back();
    }
  }

  private void front() {
    Box code = CardKind.PARKING.codeOn(face);
    double fold = code.x() - 4;
    double width = fold - MARGIN - 4;
    boolean hasPlate = !side.card().get(CardDetails.PLATE).isEmpty() && !side.canvas().isStarter();
    Field authority = new Field("issuedBy", box(MARGIN, 78.5, width, 10), 9);
    Field plate = new Field(CardDetails.PLATE, box(MARGIN, 94, width, 6.5), 13);
    List<Field> fields =
        List.of(
            new Field("expires", box(MARGIN, 39.5, width, 10), 21),
            new Field(CardDetails.ISSUED, box(MARGIN, 54.5, width, 6.5), 12),
            new Field("serial", box(MARGIN, 66.5, width, 6.5), 12));
    side.canvas()
        .shared(
            "design",
            on -> {
              halves(on, fold);
              emblems(on, fold, code);
              heading(on, code);
              fields.forEach(field -> frame(on, field));
              frame(on, authority);
              side.words(
                  on,
                  "authority",
                  authority.value(),
                  List.of(side.look().authority().get().name()));
            });
    if (hasPlate) {
      side.canvas().shared("plate", on -> frame(on, plate));
    }
    fields.forEach(field -> side.value(field.name(), field.value()));
    side.value(plate.name(), plate.value());
  }

  private void emblems(Canvas on, double fold, Box code) {
    double size = Math.min(28 * scale, 0.46 * fold);
    Emblems.wheelchair(on, MARGIN, MARGIN, size, Inks.BLUE);
    double radius = (fold - 5 - MARGIN - size) / 2 - 0.5;
    double x = fold - 4 - radius;
    double y = MARGIN + size / 2;
    on.fill(Canvas.disc(x, y, radius), Inks.WHITE);
    Box stamp = new Box(x, y, 0, 0).grown(0.7 * radius);
    side.words(
        on,
        "stamp",
        Place.of(stamp, LABEL.sized(6)).centred().atMiddle(),
        side.look().inAll("stamp"));
    double room = face.width() - code.right();
    Emblems.sign(
        on,
        code.right() + room / 2 - 0.5,
        code.y() + code.height() / 2,
        0.32 * Math.min(room, 46),
        Inks.YELLOW,
        side.look().sign());
  }

  private void heading(Canvas on, Box code) {
    double x = code.x();
    double width = face.width() - MARGIN - x;
    double end = code.y() - 15;
    double split = MARGIN + 0.42 * (end - MARGIN);
    side.title(
        on,
        CardKind.PARKING,
        Place.of(new Box(x, MARGIN, width, split - MARGIN), WHITE.sized(18).bold()),
        Place.of(new Box(x, split + 1, width, end - split - 1), WHITE.sized(14)));
    on.line(x, end + 1.5, x + width, end + 1.5, 0.4, Inks.YELLOW);
    Type yellow = LABEL.coloured(Inks.YELLOW);
    side.label(on, "checkAt", Place.of(new Box(x, end + 2.5, width, 5), yellow).atFoot());
    side.words(
        on,
        "address",
        Place.of(new Box(x, end + 7.7, width, 5.5), WHITE.sized(11).bold()),
        List.of(side.look().address()));
  }

  private void back() {
    double fold = face.width() / 2 + 4;
    double width = fold - MARGIN - 4;
    Box photo = box(MARGIN, 6, 28 * scale, 36);
    double beside = photo.right() + 3;
    double rest = MARGIN + width - beside;
    Field signature = new Field("signature", box(MARGIN, 85.5, width, 15), 0);
    List<Field> fields =
        List.of(
            new Field("familyName", box(MARGIN, 49.5, width, 12), 14),
            new Field("givenName", box(MARGIN, 67.5, width, 12), 14),
            new Field(CardDetails.BIRTH, box(beside, 10, rest, 6.5), 12),
            new Field("expires", box(beside, 22.5, rest, 6.5), 12),
            new Field("serial", box(beside, 35, rest, 7), 12));
    side.canvas()
        .shared(
            "design",
            on -> {
              halves(on, fold);
              on.fill(photo.grown(0.5), Inks.WHITE);
              fields.forEach(field -> frame(on, field));
              frame(on, signature);
              notices(on, fold + 4);
            });
    side.canvas().photo(photo, side.card().data());
    fields.forEach(field -> side.value(field.name(), field.value()));
  }

  private void notices(Canvas on, double x) {
    double width = face.width() - MARGIN - x;
    on.line(x, 58 * scale, x + width, 58 * scale, 0.4, Inks.YELLOW);
    notice(on, "parkingRights", box(x, 5.5, width, 50));
    notice(on, "parkingDisplay", box(x, 60.5, width, 40));
  }

  /** An empty line parts the languages. */
  private void notice(Canvas on, String word, Box box) {
    List<String> paragraphs =
        side.look().inAll(word).stream().flatMap(text -> Stream.of("", text)).skip(1).toList();
    side.words(on, word, Place.of(box, WHITE.sized(11)).atMiddle(), paragraphs);
  }

  private void halves(Canvas on, double fold) {
    Box whole = face.box().grown(Face.BLEED);
    on.fill(whole, Inks.BLUE);
    on.fill(new Box(whole.x(), whole.y(), fold - whole.x(), whole.height()), Inks.YELLOW);
  }

  private void frame(Canvas on, Field field) {
    Box box = field.box();
    on.fill(box.rounded(0.8), Inks.WHITE);
    double height = LABEL_HEIGHT * scale;
    Box above = new Box(box.x(), box.y() - height - 0.2, box.width(), height);
    side.label(on, field.name(), Place.of(above, LABEL).atFoot());
  }

  private Box box(double x, double top, double width, double height) {
    return new Box(x, top * scale, width, height * scale);
  }
}
