package org.cardseal.types.card;

import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cardseal.authority.keys.Acceptance;
import org.cardseal.authority.keys.SealProfile;
import org.cardseal.bytes.Bytes;
import org.cardseal.card.Card;
import org.cardseal.card.CardFormat;
import org.cardseal.documents.pdf.Face;
import org.cardseal.documents.pdf.Printout;
import org.cardseal.documents.qr.Ink;
import org.cardseal.documents.qr.QrSymbol;
import org.cardseal.documents.table.Column;
import org.cardseal.issuing.registry.CredentialType;
import org.cardseal.issuing.registry.Draft;
import org.cardseal.platform.input.Faults;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Settings;
import org.cardseal.time.Moment;
import org.cardseal.trust.Signer;
import org.cardseal.trust.TypeId;
import org.cardseal.types.Today;

/** The two cards, as the registry issues them. */
public enum CardType implements CredentialType {
  /** Annex I 3(d). */
  DISABILITY(CardFormat.DISABILITY, "Disability card", 26.25),
  /** Annex II 3(d). */
  PARKING(CardFormat.PARKING, "Parking card", 37);

  /** Far beyond any name that a card can show. */
  private static final int MAX_NAME = 200;

  private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");

  private final CardFormat format;
  private final String label;
  private final double symbolMillimetres;

  CardType(CardFormat format, String label, double symbolMillimetres) {
    this.label = label;
    this.format = format;
    this.symbolMillimetres = symbolMillimetres;
  }

  @Override
  public TypeId type() {
    return format.type();
  }

  @Override
  public String label() {
    return label;
  }

  @Override
  public List<Column> columns() {
    return CardColumns.of(format);
  }

  @Override
  public SealProfile sealProfile() {
    return CardSeals.PROFILE;
  }

  @Override
  public Draft read(Fields request) {
    Faults faults = new Faults();
    // A parking card's code holds no name. One that is sent is neither sealed nor kept.
    faults.check(() -> request.allowOnly("type", "serial", "givenName", "familyName", "expires"));
    Optional<String> serial = faults.read(() -> serial(request));
    Optional<String> given = faults.read(() -> name(request, "givenName", request::textOrEmpty));
    Optional<String> family = faults.read(() -> name(request, "familyName", request::text));
    Optional<LocalDate> expires = faults.read(() -> request.date("expires"));
    faults.refuseIfAny();
    return CardDraft.of(
        format,
        serial.orElseThrow(),
        given.orElseThrow(),
        family.orElseThrow(),
        expires.orElseThrow());
  }

  @Override
  public void check(Fields request, Signer signer, Instant now) {
    LocalDate expires = request.date("expires");
    new Today(now).requireNotOver(request, "expires", expires);
    if (Acceptance.endEverywhere(expires).getEpochSecond() > signer.acceptUntil()) {
      throw request.invalid(
          "expires",
          "outlives-seal",
          "the card would outlive its seal, which is accepted until {}. Choose an earlier date, or have an admin run \"cardseal keys extend\".",
          Moment.utc(signer.acceptUntil()));
    }
  }

  private String name(Fields request, String field, BiFunction<String, Integer, String> reader) {
    if (!format.hasNames()) {
      return "";
    } else if (request.raw(field).strip().equals("0")) {
      throw request.invalid(
          field,
          "name-is-zero",
          "0 is what a spreadsheet's formula makes of an empty cell, not a name.");
    }
    return reader.apply(field, MAX_NAME);
  }

  @Override
  public String serial(Fields request) {
    String serial = request.text("serial", Card.MAX_SERIAL);
    Matcher invisible = INVISIBLE.matcher(serial);
    if (invisible.find()) {
      throw request.invalid(
          "serial",
          "invisible-character",
          "this holds the invisible character {}.",
          Refusal.character(invisible.group().codePointAt(0)));
    }
    return serial;
  }

  @Override
  public Map<String, Bytes> files(Bytes code, Settings settings) {
    return symbol(code, settings).files(code);
  }

  @Override
  public List<Printout> printouts() {
    return List.of(new Printout("card.pdf", "Card", this::faces));
  }

  @Override
  public List<Face> artworkFaces(Settings settings) {
    return CardLayout.blank(format, settings);
  }

  private List<Face> faces(Bytes code, Settings settings) {
    return CardLayout.faces(format, format.unverified(code), symbol(code, settings), settings);
  }

  /** The card's symbol, at level M (Annex I 1(b)) and its legal size. */
  public QrSymbol symbol(Bytes code, Settings settings) {
    return QrSymbol.of(code, ErrorCorrectionLevel.M, symbolMillimetres, Ink.ofCards(settings));
  }
}
