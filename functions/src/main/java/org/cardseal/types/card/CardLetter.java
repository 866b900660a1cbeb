package org.cardseal.types.card;

import java.util.List;
import java.util.Locale;
import org.cardseal.documents.pdf.Box;
import org.cardseal.documents.pdf.Canvas;
import org.cardseal.documents.pdf.Face;
import org.cardseal.documents.pdf.Inks;
import org.cardseal.documents.pdf.Type;
import org.cardseal.platform.input.Refusal;

/**
 * The letter that carries a card, in one language and in large type. It is tagged, so that a holder
 * who is sent the PDF can have it read out.
 *
 * @param size the card's, which is given a place at the letter's foot if there is room
 */
record CardLetter(CardKind kind, Look look, CardValues card, String language, Face size) {
  private static final double MARGIN = 22;
  private static final double WIDTH = Face.A4_WIDTH - 2 * MARGIN;
  private static final double FOOT = Face.A4_HEIGHT - 15;

  /** Where the name shows through the window of an envelope. */
  private static final double WINDOW = 50;

  private static final int GREY = 0x484f54;
  private static final Type BODY = Type.of(14);
  private static final Type HEADING = Type.of(16).bold().coloured(Inks.BLUE);

  /** A paragraph with a structure type, and the space above it. */
  private record Block(String role, Type type, double above, String text) {}

  Face face(boolean specimen) {
    return new Face(
        "letter", Face.A4_WIDTH, Face.A4_HEIGHT, language, canvas -> draw(canvas, specimen));
  }

  private void draw(Canvas canvas, boolean specimen) {
    canvas.tagged("P", MARGIN, 18, WIDTH, HEADING, look.authority().get().name());
    canvas.line(MARGIN, 34, MARGIN + WIDTH, 34, 0.8, Inks.YELLOW);
    double y = WINDOW;
    for (Block block : blocks(specimen)) {
      if (!block.text().isEmpty()) {
        y += block.above();
        canvas.tagged(block.role(), MARGIN, y, WIDTH, block.type(), block.text());
        y += block.type().lines(block.text(), WIDTH).size() * block.type().leading();
      }
    }
    if (y > FOOT) {
      throw Refusal.conflict(
          "letter-too-long", "The letter in the language {} does not fit one page.", language);
    } else if (y + 5 + size.height() <= FOOT) {
      Box place = new Box(MARGIN, FOOT - size.height(), size.width(), size.height());
      canvas.stroke(place.rounded(3), 0.2, StandardFace.RULE);
    }
    if (specimen) {
      canvas.watermark(word("specimen").toUpperCase(Locale.forLanguageTag(language)));
    }
  }

  private List<Block> blocks(boolean specimen) {
    boolean disability = kind == CardKind.DISABILITY;
    // Hungarian puts the family name first.
    String name =
        language.equals("hu")
            ? card.get("familyName") + " " + card.get("givenName")
            : card.get("givenName") + " " + card.get("familyName");
    boolean translated = specimen && !language.equals(Words.ENGLISH);
    return List.of(
        new Block("P", BODY.bold(), 0, name.strip()),
        new Block("H1", HEADING.sized(22), 10, word("letterHeading")),
        new Block("P", BODY, 2, word("letterIntro")),
        new Block("P", BODY.bold(), 3, word(kind.titleWord())),
        fact("serial"),
        fact("expires"),
        fact(CardDetails.REFERENCE),
        new Block("P", BODY, 3, word(disability ? "disabilityUse" : "parkingRights")),
        new Block("P", BODY, 2, disability ? "" : word("parkingDisplay")),
        new Block("H2", HEADING, 5, word("checkHeading")),
        new Block("P", BODY, 1, word("checkHow")),
        new Block("P", BODY.bold(), 1, look.address()),
        new Block("H2", HEADING, 5, word("lossHeading")),
        new Block("P", BODY, 1, word("lossHow")),
        new Block("P", BODY.bold(), 1, look.authority().get().name()),
        new Block("P", BODY.bold(), 0, look.contact()),
        new Block("P", Type.of(11).coloured(GREY), 3, translated ? word("translated") : ""));
  }

  private Block fact(String field) {
    String value = card.shown(field, look);
    return new Block("P", BODY, 0, value.isEmpty() ? "" : word(field) + ": " + value);
  }

  private String word(String key) {
    return look.design().get().word(language, key);
  }
}
