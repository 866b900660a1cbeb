package org.cardseal.types.vehicle;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cardseal.documents.pdf.Box;
import org.cardseal.documents.pdf.Canvas;
import org.cardseal.documents.pdf.Face;
import org.cardseal.documents.pdf.SpotColour;
import org.cardseal.documents.pdf.Type;
import org.cardseal.platform.input.Refusal;
import org.cardseal.types.Emblems;
import org.cardseal.types.MemberState;
import org.cardseal.vehicle.Field;

/** The card's two faces (Annexes I and II, III.1), in millimetres from the top left. */
final class CardFaces {
  static final int LEAST_POINTS = 6;

  private static final Type SMALL = Type.of(LEAST_POINTS);
  private static final SpotColour GREEN = new SpotColour("PANTONE 362 C", 0x509e2f);
  private static final SpotColour RED = new SpotColour("PANTONE 194 C", 0x9b2743);
  private static final int SIGN_BLUE = 0x003399;
  private static final int STAR_YELLOW = 0xffcc00;
  private static final Box WHOLE = new Box(0, 0, Face.ID1_WIDTH, Face.ID1_HEIGHT);

  /** Around the contacts of ISO/IEC 7816-2. */
  private static final Box CHIP = new Box(8.5, 17.9, 13, 12);

  private static final Box SIGN = new Box(4, 3.5, 17.5, 11.7);
  private static final Box FRONT_TEXT = new Box(27, 2.5, 56, 49);
  private static final Box BACK_TEXT = new Box(6.5, 3, 76.5, 48.5);
  private static final List<String> ON_FRONT =
      List.of("A", "B", "I", "C.1.1", "C.1.2", "C.1.3", "C.4");

  private final Imprint imprint;

  private CardFaces(Imprint imprint) {
    this.imprint = imprint;
  }

  /** The front and back of a part, as artwork is stored for them. */
  static List<Face> blank(int part) {
    String suffix = part == 2 ? "-part-2" : "";
    return Stream.of("front", "back")
        .map(side -> Face.blank(side + suffix, WHOLE.width(), WHOLE.height()))
        .toList();
  }

  /**
   * Checks that the mandatory data can be printed.
   *
   * @throws Refusal naming the longest value of the face on which they cannot
   */
  static void requireFit(Imprint imprint) {
    CardFaces card = new CardFaces(imprint);
    if (!card.front(0).fits()) {
      Stream<String> names = Stream.of("state", "documentName", "authority", "issuingAuthority");
      throw Refusal.invalid(
              "front-too-full",
              "this is the longest value on the card's front, where they do not all fit in type of 6 points.")
          .about(card.longest(Stream.concat(names, ON_FRONT.stream())));
    } else if (!card.back(LEAST_POINTS, none -> false).fits()) {
      throw Refusal.invalid(
              "back-too-full",
              "this is the longest value on the card's back, where they do not all fit in type of 6 points.")
          .about(card.longest(card.onBack().filter(imprint::isMandatory).map(Field::code)));
    }
  }

  static List<Face> of(Imprint imprint) {
    requireFit(imprint);
    CardFaces card = new CardFaces(imprint);
    Flow front = card.front();
    Flow back = card.back();
    List<Face> blank = blank(imprint.part());
    return List.of(
        blank.get(0).drawnBy(canvas -> card.drawFront(canvas, front)),
        blank.get(1).drawnBy(canvas -> card.drawBack(canvas, back)));
  }

  /** The state's sign, white on a blue rectangle, in a ring of yellow stars (Annex I III.1 A). */
  static void drawSign(Canvas canvas, Box box, MemberState state) {
    canvas.fill(box, SIGN_BLUE);
    double x = box.x() + box.width() / 2;
    double y = box.y() + box.height() / 2;
    Emblems.sign(canvas, x, y, 0.39 * box.height(), STAR_YELLOW, state.sign());
  }

  private void drawFront(Canvas canvas, Flow text) {
    if (!canvas.hasArtwork()) {
      canvas.fade(WHOLE, colour(), CHIP.x() + CHIP.width(), FRONT_TEXT.x() + 3);
      drawSign(canvas, SIGN, imprint.state());
      canvas.fill(CHIP, 0xffffff);
      Emblems.wheel(canvas, 11, 43.5, 7);
    }
    text.draw(canvas);
  }

  private void drawBack(Canvas canvas, Flow text) {
    if (!canvas.hasArtwork()) {
      canvas.fade(WHOLE, colour(), 3, BACK_TEXT.x() + 2);
    }
    text.draw(canvas);
  }

  private SpotColour colour() {
    return imprint.part() == 2 ? RED : GREEN;
  }

  /** Uses larger type and wider spacing if there is room. */
  private Flow front() {
    return Stream.of(2, 1, 0).map(this::front).filter(Flow::fits).findFirst().orElseThrow();
  }

  private Flow front(int ease) {
    Flow flow = new Flow(FRONT_TEXT, 2);
    flow.paragraph(SMALL, imprint.union());
    flow.paragraph(SMALL.bold(), imprint.value("state"));
    flow.space(0.3 * ease);
    imprint.titles().forEach(title -> flow.paragraph(Type.of(7 + ease).bold(), title));
    flow.paragraph(SMALL, imprint.value("documentName"));
    flow.space(0.3 * ease);
    flow.paragraph(SMALL, imprint.value("authority"));
    flow.paragraph(SMALL, imprint.value("issuingAuthority"));
    flow.paragraph(SMALL.bold(), "№ " + imprint.value("serial"));
    flow.space(0.5 + 0.75 * ease);
    List<Field> fields = new ArrayList<>(imprint.fields());
    fields.removeIf(field -> !ON_FRONT.contains(field.code()));
    fields.sort(Comparator.comparingInt(field -> ON_FRONT.indexOf(field.code())));
    for (Field field : fields) {
      boolean plate = field.code().equals("A");
      Type type = plate ? Type.of(8 + ease).bold() : Type.of(LEAST_POINTS + ease / 2.0);
      flow.entry(field.code(), type, imprint.shown(field));
      if (!field.code().equals("B")) {
        flow.space(0.1 * ease);
      }
    }
    return flow;
  }

  /**
   * The mandatory data, and then the optional data if there is room. Either all persons are printed
   * or none, as a card with only some would seem to name every owner.
   */
  private Flow back() {
    Predicate<Field> person = field -> field.code().startsWith("C.");
    return Stream.<Predicate<Field>>of(any -> true, person, person.negate(), none -> false)
        .flatMap(optional -> Stream.of(8, 7, LEAST_POINTS).map(points -> back(points, optional)))
        .filter(Flow::fits)
        .findFirst()
        .orElseThrow();
  }

  private Flow back(int points, Predicate<Field> optional) {
    // Two columns in type of 8 points, and one more for each point less.
    Flow flow = new Flow(BACK_TEXT, 10 - points);
    Consumer<Field> add =
        field -> flow.entry(Imprint.code(field), Type.of(points), imprint.shown(field));
    onBack().filter(imprint::isMandatory).forEach(add);
    flow.space(0.8);
    onBack().filter(field -> !imprint.isMandatory(field)).filter(optional).forEach(add);
    return flow;
  }

  private Stream<Field> onBack() {
    return imprint.fields().stream().filter(field -> !ON_FRONT.contains(field.code()));
  }

  private String longest(Stream<String> codes) {
    return codes.max(Comparator.comparingInt(code -> imprint.value(code).length())).orElseThrow();
  }
}
