package org.cardseal.types.card;

import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cardseal.bytes.Bytes;
import org.cardseal.card.CardFormat;
import org.cardseal.documents.pdf.Box;
import org.cardseal.documents.pdf.Face;
import org.cardseal.documents.qr.Ink;
import org.cardseal.documents.qr.QrSymbol;
import org.cardseal.documents.table.Column;
import org.cardseal.platform.ports.Settings;
import org.cardseal.trust.TypeId;

/** The two cards, and what the law fixes of each. */
public enum CardKind {
  /** Annex I 3(d). */
  DISABILITY(CardFormat.DISABILITY, "Disability card", 26.25),
  /** Annex II 3(d). */
  PARKING(CardFormat.PARKING, "Parking card", 37);

  static final String FRONT = "front";
  static final String BACK = "back";

  /** The law's 5 mm (Annexes I and II, 3(d)), and half a millimetre for the cutter. */
  private static final double CODE_MARGIN = 5.5;

  /** "Slightly to the right of the centre" (Annex II 3(d)). */
  private static final double RIGHT_OF_CENTRE = 10;

  private static final Pattern SIZE =
      Pattern.compile("([0-9]{2,3}(?:\\.[0-9]+)?) ?x ?([0-9]{2,3}(?:\\.[0-9]+)?)");

  final CardFormat format;
  final String label;
  private final double symbolMillimetres;

  CardKind(CardFormat format, String label, double symbolMillimetres) {
    this.format = format;
    this.label = label;
    this.symbolMillimetres = symbolMillimetres;
  }

  public TypeId type() {
    return format.type();
  }

  public List<Column> columns() {
    return CardColumns.of(this);
  }

  /** Its front and back, at the size that {@code CARDSEAL_DISABILITY_SIZE} or its like sets. */
  public List<Face> blank(Settings settings) {
    String setting = name() + "_SIZE";
    boolean small = this == DISABILITY;
    int leastWidth = small ? 80 : 120;
    int leastHeight = small ? 50 : 95;
    Matcher size = SIZE.matcher(settings.text(setting).orElse(small ? "85.6x53.98" : "148x106"));
    double width = size.matches() ? Double.parseDouble(size.group(1)) : 0;
    double height = size.matches() ? Double.parseDouble(size.group(2)) : 0;
    if (width < leastWidth || height < leastHeight) {
      throw Settings.invalid(
          setting, "a width and height in millimetres, at least " + leastWidth + "x" + leastHeight);
    }
    return List.of(Face.blank(FRONT, width, height), Face.blank(BACK, width, height));
  }

  /** The card's symbol, at level M (Annex I 1(b)) and its legal size. */
  QrSymbol symbol(Bytes code, Settings settings) {
    return QrSymbol.of(code, ErrorCorrectionLevel.M, symbolMillimetres, Ink.ofCards(settings));
  }

  String codeFace() {
    return this == DISABILITY ? BACK : FRONT;
  }

  /** Where the symbol lies on that face, with its quiet zone. */
  Box codeOn(Face face) {
    double side = symbolMillimetres;
    double x =
        this == DISABILITY
            ? face.width() - CODE_MARGIN - side
            : (face.width() - side) / 2 + RIGHT_OF_CENTRE;
    return new Box(x, face.height() - CODE_MARGIN - side, side, side);
  }

  /** The key of its title among the {@link Words}. */
  String titleWord() {
    return type().name() + "Title";
  }
}
