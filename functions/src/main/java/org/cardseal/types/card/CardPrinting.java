package org.cardseal.types.card;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.cardseal.documents.pdf.Artworks;
import org.cardseal.documents.pdf.Box;
import org.cardseal.documents.pdf.Braille;
import org.cardseal.documents.pdf.Canvas;
import org.cardseal.documents.pdf.Face;
import org.cardseal.documents.pdf.PrintData;
import org.cardseal.documents.pdf.Printout;
import org.cardseal.documents.pdf.Trials;
import org.cardseal.documents.qr.QrSymbol;
import org.cardseal.issuing.registry.Designable;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Settings;

/** Chooses how each face of a card is drawn: over artwork, in the standard design, or plain. */
final class CardPrinting implements Designable {
  /** Those that say nothing of the holder, and so may be on a parking card's front. */
  private static final List<String> IMPERSONAL =
      List.of("serial", "expires", CardDetails.ISSUED, CardDetails.PLATE);

  private static final List<String> FIELDS =
      Stream.concat(
              IMPERSONAL.stream(),
              Stream.of(
                  "familyName",
                  "givenName",
                  CardDetails.BIRTH,
                  PrintData.PHOTO,
                  CardDetails.ASSISTANCE,
                  CardDetails.REFERENCE))
          .toList();

  /** An embosser needs a flat rim. */
  private static final double BRAILLE_MARGIN = 4;

  private final CardKind kind;
  private final Look look;

  CardPrinting(CardKind kind, Look look) {
    this.kind = kind;
    this.look = look;
  }

  List<Printout> printouts() {
    return List.of(
        new Printout(
            "card.pdf",
            "Card",
            Printout.Kind.WITH_BLEED,
            (data, artwork, settings) -> faces(CardValues.of(kind, data), artwork, settings)),
        new Printout(
            "letter.pdf",
            "Letter to the holder",
            Printout.Kind.LETTER,
            (data, artwork, settings) ->
                List.of(letter(CardValues.of(kind, data), artwork, settings))));
  }

  @Override
  public List<Face> artworkFaces(Settings settings) {
    return kind.blank(settings);
  }

  @Override
  public List<String> fieldsOn(String face) {
    return kind == CardKind.PARKING && face.equals(CardKind.FRONT) ? IMPERSONAL : FIELDS;
  }

  @Override
  public Set<String> detailsOffTheCard() {
    return Set.of(CardDetails.REFERENCE, CardDetails.LANGUAGE);
  }

  @Override
  public List<Face> sample(Artworks artwork, Settings settings, boolean longValues) {
    return faces(CardValues.sample(longValues), artwork, settings);
  }

  /** It stays above the code, which embossing would spoil on either side of the card. */
  @Override
  public Optional<Face> braille(Settings settings) {
    Face front = kind.blank(settings).get(0);
    Box area =
        new Box(0, 0, front.width(), kind.codeOn(front).y() + BRAILLE_MARGIN)
            .grown(-BRAILLE_MARGIN);
    String type = kind.type().name();
    return Optional.of(
        new Face(
            "braille",
            front.width(),
            front.height(),
            canvas -> {
              try {
                Braille.draw(canvas, area, requireNonNull(look.design().get().braille().get(type)));
              } catch (Refusal fault) {
                throw fault.about("braille." + type);
              }
            }));
  }

  @Override
  public List<Coded> notices(Artworks artwork, Settings settings) {
    if (isSpecimen(artwork, settings)) {
      return List.of(
          Coded.of(
              "marked-as-specimen",
              "Cards are marked as specimens until an admin confirms their design, under “Design the cards” in the console."));
    }
    return look.hasPublicAddress() && !look.contact().isEmpty()
        ? List.of()
        : List.of(
            Coded.of(
                "letters-lack-contact",
                "The letters lack a public address or whom to tell of a loss. An admin gives both under “Design the cards” in the console."));
  }

  /** What of the design's own words cannot be printed, on the card, its plate or any letter. */
  List<Refusal> faults(Settings settings, boolean withBraille) {
    Artworks none = Artworks.none();
    CardValues sample = CardValues.sample(/* longValues= */ true);
    List<Face> all = new ArrayList<>(faces(sample, none, settings));
    braille(settings).filter(plate -> withBraille).ifPresent(all::add);
    Face size = all.get(0);
    Words.LANGUAGES.forEach(
        language -> all.add(new CardLetter(kind, look, sample, language, size).face(false)));
    return Trials.whole(none).of(all).faults();
  }

  private Face letter(CardValues card, Artworks artwork, Settings settings) {
    String language =
        card.values().getOrDefault(CardDetails.LANGUAGE, look.design().get().languages().get(0));
    return new CardLetter(kind, look, card, language, kind.blank(settings).get(0))
        .face(isSpecimen(artwork, settings));
  }

  private boolean isSpecimen(Artworks artwork, Settings settings) {
    return !artwork.hasVersion1()
        && kind.blank(settings).stream().anyMatch(face -> !artwork.has(face.name()))
        && !look.design().get().isConfirmed(kind);
  }

  /** Beside artwork of version 1, a parking card has no back unless that has artwork too. */
  private List<Face> faces(CardValues card, Artworks artwork, Settings settings) {
    QrSymbol symbol = kind.symbol(card.data().code(), settings);
    return kind.blank(settings).stream()
        .filter(
            face ->
                kind == CardKind.DISABILITY
                    || face.name().equals(CardKind.FRONT)
                    || artwork.has(face.name())
                    || !artwork.hasVersion1())
        .map(
            face ->
                face.drawnBy(
                    canvas -> {
                      draw(canvas, face, card, artwork);
                      if (face.name().equals(kind.codeFace())) {
                        canvas.qr(symbol, kind.codeOn(face).x(), kind.codeOn(face).y());
                      }
                    }))
        .toList();
  }

  private void draw(Canvas canvas, Face face, CardValues card, Artworks artwork) {
    if (artwork.has(face.name())) {
      new OwnFace(kind, face, card, look).draw(canvas, artwork, fieldsOn(face.name()));
    } else if (artwork.hasVersion1()) {
      new PlainFace(kind, face).draw(canvas, card);
    } else {
      StandardFace standard = new StandardFace(canvas, face, card, look);
      if (kind == CardKind.DISABILITY) {
        DisabilityDesign.draw(standard);
      } else {
        ParkingDesign.draw(standard);
      }
      standard.markUnlessConfirmed(kind);
    }
  }
}
