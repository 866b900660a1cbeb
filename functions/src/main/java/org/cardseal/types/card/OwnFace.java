package org.cardseal.types.card;

import java.util.List;
import java.util.Optional;
import org.cardseal.documents.pdf.Artwork;
import org.cardseal.documents.pdf.Artworks;
import org.cardseal.documents.pdf.Canvas;
import org.cardseal.documents.pdf.Face;
import org.cardseal.documents.pdf.Place;
import org.cardseal.documents.pdf.PrintData;
import org.cardseal.documents.pdf.Type;

/** A card's values over the authority's own artwork. */
record OwnFace(CardKind kind, Face face, CardValues card, Look look) {
  /** {@code fields} are those that this face may show. */
  void draw(Canvas canvas, Artworks all, List<String> fields) {
    Artwork own = all.of(face.name()).orElseThrow();
    List<PlainFace.Slot> usual = new PlainFace(kind, face).slots();
    if (own.version() == 1) {
      for (PlainFace.Slot slot : usual) {
        Place place =
            own.places(slot.field(), slot.place().type()).stream().findFirst().orElse(slot.place());
        canvas.value(slot.field(), place, card.get(slot.field()));
      }
      return;
    }
    // First, so that it hides no text.
    if (fields.contains(PrintData.PHOTO)) {
      own.places(PrintData.PHOTO, Type.of(1)).forEach(it -> canvas.photo(it.box(), card.data()));
    }
    for (String field : fields.stream().filter(name -> !name.equals(PrintData.PHOTO)).toList()) {
      Optional<Place> fallback =
          usual.stream()
              .filter(it -> it.field().equals(field))
              .map(PlainFace.Slot::place)
              .findAny();
      Type type =
          fallback.map(Place::type).orElse(Type.of(kind == CardKind.DISABILITY ? 9 : 14).bold());
      List<Place> places = own.places(field, type);
      for (Place place :
          places.isEmpty() && !isOnTheBack(field, all) ? fallback.stream().toList() : places) {
        canvas.value(field, place, card.shown(field, look));
      }
    }
  }

  /** A warden sees only a parking card's front, so its back excuses nothing. */
  private boolean isOnTheBack(String field, Artworks all) {
    return kind == CardKind.DISABILITY
        && all.of(CardKind.BACK).filter(back -> back.version() > 1).stream()
            .flatMap(back -> back.fields().stream())
            .anyMatch(placed -> placed.name().equals(field));
  }
}
