package org.cardseal.types.dcc.issuing;

import java.util.List;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.dcc.DccFormat;
import org.cardseal.dcc.Group;
import org.cardseal.dcc.Summary;
import org.cardseal.documents.pdf.Box;
import org.cardseal.documents.pdf.Canvas;
import org.cardseal.documents.pdf.Face;
import org.cardseal.documents.pdf.Place;
import org.cardseal.documents.pdf.Type;
import org.cardseal.documents.qr.QrSymbol;
import org.cardseal.platform.input.Refusal;
import org.cardseal.types.dcc.valuesets.Codes;

/** A certificate on one A4 page, drawn from its sealed code, so that the two cannot differ. */
final class DccSheet {
  private static final double MARGIN = 20;
  private static final double WIDTH = Face.A4_WIDTH - 2 * MARGIN;
  private static final double LABEL_WIDTH = 58;
  private static final double ROW_PADDING = 1.8;
  private static final int GREY = 0x484f54;
  private static final int RULE = 0xb1b4b6;
  private static final Type NOTE = Type.of(10).coloured(GREY);
  private static final Type VALUE = Type.of(11).bold();

  private final Bytes code;
  private final Map<String, Object> claims;
  private final List<Summary.Line> lines;

  private DccSheet(Bytes code, Codes codes) {
    this.code = code;
    claims = DccFormat.HC1.unverifiedClaims(code);
    lines = Summary.of(claims, codes::name);
  }

  static Face of(Bytes code, Codes codes) {
    return new Face("page", Face.A4_WIDTH, Face.A4_HEIGHT, new DccSheet(code, codes)::draw);
  }

  private void draw(Canvas canvas) {
    QrSymbol symbol = DccType.symbol(code);
    double beside = WIDTH - symbol.millimetres() - 8;
    double y =
        canvas.paragraph(
            MARGIN, MARGIN, beside, Type.of(20).bold(), "EU Digital COVID Certificate");
    y = canvas.paragraph(MARGIN, y + 2, beside, Type.of(16), kind());
    canvas.paragraph(
        MARGIN,
        y + 4,
        beside,
        NOTE,
        "Show it with an identity document. Do not fold through the QR code. This certificate is"
            + " not a travel document: check the rules of the place that you are going to.");
    canvas.qr(symbol, MARGIN + WIDTH - symbol.millimetres(), MARGIN);
    y = MARGIN + symbol.millimetres() + 5;
    for (Summary.Line line : lines) {
      y = row(canvas, y, line);
    }
  }

  private String kind() {
    return claims.containsKey(Group.VACCINATION.key())
        ? "Vaccination"
        : claims.containsKey(Group.TEST.key()) ? "Test" : "Recovery";
  }

  /** Returns where the row ends. */
  private static double row(Canvas canvas, double top, Summary.Line line) {
    canvas.line(MARGIN, top, MARGIN + WIDTH, top, 0.15, RULE);
    canvas.paragraph(MARGIN, top + ROW_PADDING + 0.3, LABEL_WIDTH, NOTE, line.label());
    double x = MARGIN + LABEL_WIDTH;
    double width = WIDTH - LABEL_WIDTH;
    String value = printable(line.value());
    // Two lines for each field fit the page, and a longer value is set smaller.
    double height = Math.min(2, VALUE.lines(value, width).size()) * VALUE.leading();
    canvas.value(
        line.field(), Place.of(new Box(x, top + ROW_PADDING, width, height), VALUE), value);
    return top + height + 2 * ROW_PADDING;
  }

  /** A name in any script is allowed (Annex V 3), and its passport form is printed below it. */
  private static String printable(String value) {
    try {
      VALUE.width(value);
      return value;
    } catch (Refusal otherScript) {
      return "(In the QR code, in a script that cannot be printed here)";
    }
  }
}
