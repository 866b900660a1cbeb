package org.cardseal.types.card;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cardseal.card.Card;
import org.cardseal.card.CardFormat;
import org.cardseal.documents.pdf.Box;
import org.cardseal.documents.pdf.Canvas;
import org.cardseal.documents.pdf.Face;
import org.cardseal.documents.pdf.Type;
import org.cardseal.documents.qr.QrSymbol;
import org.cardseal.platform.ports.Settings;

/**
 * The faces of the two cards. Without artwork they are black text on white, with no flag, emblem or
 * official title, so that they do not pass for the Directive's design.
 */
final class CardLayout {
  private static final double MARGIN = 5;

  /** The law's 5 mm (Annexes I and II, 3(d)), and half a millimetre for the cutter. */
  private static final double CODE_MARGIN = 5.5;

  /** "Slightly to the right of the centre" (Annex II 3(d)). */
  private static final double RIGHT_OF_CENTRE = 10;

  private static final int GREY = 0x484f54;
  private static final String NOTICE = "Plain layout, not the official card design";
  private static final Pattern SIZE =
      Pattern.compile("([0-9]{2,3}(?:\\.[0-9]+)?) ?x ?([0-9]{2,3}(?:\\.[0-9]+)?)");

  private CardLayout() {}

  /** The faces at the size that {@code CARDSEAL_DISABILITY_SIZE} or its like sets. */
  static List<Face> blank(CardFormat format, Settings settings) {
    String setting = format.type().name().toUpperCase(Locale.ROOT) + "_SIZE";
    boolean small = format == CardFormat.DISABILITY;
    int leastWidth = small ? 80 : 120;
    int leastHeight = small ? 50 : 95;
    Matcher size = SIZE.matcher(settings.text(setting).orElse(small ? "85.6x53.98" : "148x106"));
    double width = size.matches() ? Double.parseDouble(size.group(1)) : 0;
    double height = size.matches() ? Double.parseDouble(size.group(2)) : 0;
    if (width < leastWidth || height < leastHeight) {
      throw Settings.invalid(
          setting, "a width and height in millimetres, at least " + leastWidth + "x" + leastHeight);
    }
    Face front = Face.blank("front", width, height);
    // The back of a parking card shows its holder, of whom the code says nothing.
    return small ? List.of(front, Face.blank("back", width, height)) : List.of(front);
  }

  static List<Face> faces(CardFormat format, Card card, QrSymbol symbol, Settings settings) {
    List<Face> blank = blank(format, settings);
    Face size = blank.get(0);
    return format == CardFormat.DISABILITY
        ? List.of(
            size.drawnBy(canvas -> disabilityFront(canvas, size, card)),
            blank.get(1).drawnBy(canvas -> disabilityBack(canvas, size, card, symbol)))
        : List.of(size.drawnBy(canvas -> parkingFront(canvas, size, card, symbol)));
  }

  private static void disabilityFront(Canvas canvas, Face face, Card card) {
    double width = face.width() - 2 * MARGIN;
    heading(canvas, face, 10, "Disability card");
    field(
        canvas, "familyName", "Family name", new Box(MARGIN, 17, width, 8), 11, card.familyName());
    field(canvas, "givenName", "Given name", new Box(MARGIN, 28.5, width, 8), 11, card.givenName());
    field(canvas, "serial", "Serial number", new Box(MARGIN, 41, width - 25, 6), 9, card.serial());
    Box date = new Box(face.width() - MARGIN - 20, 41, 20, 6);
    field(canvas, "expires", "Expiry date", date, 9, card.expires().toString());
  }

  private static void disabilityBack(Canvas canvas, Face face, Card card, QrSymbol symbol) {
    double x = face.width() - CODE_MARGIN - symbol.millimetres();
    double y = face.height() - CODE_MARGIN - symbol.millimetres();
    heading(canvas, face, 10, "Disability card");
    if (!canvas.hasArtwork()) {
      Box box = new Box(MARGIN, 41, x - MARGIN - 2, 6);
      field(canvas, "serial", "Serial number", box, 9, card.serial());
    }
    canvas.qr(symbol, x, y);
  }

  private static void parkingFront(Canvas canvas, Face face, Card card, QrSymbol symbol) {
    double width = face.width() - 2 * MARGIN;
    heading(canvas, face, 18, "Parking card");
    field(canvas, "serial", "Serial number", new Box(MARGIN, 25, width, 9), 20, card.serial());
    Box date = new Box(MARGIN, 42, width, 9);
    field(canvas, "expires", "Expiry date", date, 20, card.expires().toString());
    canvas.qr(
        symbol,
        (face.width() - symbol.millimetres()) / 2 + RIGHT_OF_CENTRE,
        face.height() - CODE_MARGIN - symbol.millimetres());
  }

  private static void heading(Canvas canvas, Face face, double points, String title) {
    if (!canvas.hasArtwork()) {
      double width = face.width() - 2 * MARGIN;
      double y = canvas.paragraph(MARGIN, MARGIN - 1, width, Type.of(points).bold(), title);
      y = canvas.paragraph(MARGIN, y, width, small(points), NOTICE) + 1;
      canvas.line(MARGIN, y, MARGIN + width, y, 0.2, GREY);
    }
  }

  private static void field(
      Canvas canvas, String name, String label, Box box, double points, String value) {
    if (!canvas.hasArtwork()) {
      canvas.text(box.x(), box.y() - 0.5, small(points), label);
    }
    canvas.value(name, box, Type.of(points).bold(), value);
  }

  private static Type small(double beside) {
    return Type.of(Math.max(6, beside / 2)).coloured(GREY);
  }
}
