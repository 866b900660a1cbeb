package org.cardseal.documents.pdf;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Optional;
import org.cardseal.platform.input.Faults;
import org.cardseal.platform.input.Refusal;

/** Refuses the form fields of new artwork with which cards could not be printed rightly. */
public final class ArtworkFields {
  /** A smaller face could not be compared with its holder's. */
  private static final int LEAST_PHOTO_WIDTH = 14;

  private static final int LEAST_PHOTO_HEIGHT = 18;

  /** In millimetres, for the rounding of a designer's program. */
  private static final double TOLERANCE = 0.1;

  private ArtworkFields() {}

  /**
   * Throws a {@link Refusal} with a fault for each field, by its name.
   *
   * @param known the fields that the type has
   * @param allowed those of them that this face may show
   * @param proof of a card with ordinary values, over this artwork
   */
  public static void check(
      Artwork artwork, Face face, List<String> known, List<String> allowed, Proof proof) {
    Faults faults = new Faults();
    for (Artwork.Field field : artwork.fields()) {
      String quoted = Refusal.quote(field.name());
      String name = quoted.substring(1, quoted.length() - 1);
      faults.check(() -> requireKnown(name, known, allowed));
      faults.check(() -> requireClear(field, face, proof));
      faults.check(() -> requireRoom(field, proof));
    }
    faults.refuseIfAny();
  }

  private static void requireKnown(String name, List<String> known, List<String> allowed) {
    if (!known.contains(name)) {
      throw Refusal.invalid(
              "artwork-field-unknown",
              "the artwork has a field of this name, and a card has none. The names are {}.",
              String.join(", ", allowed))
          .about(name);
    } else if (!allowed.contains(name)) {
      throw Refusal.invalid(
              "artwork-field-personal",
              "passers-by can see this face, so it must not show this. Put the field on the other.")
          .about(name);
    }
  }

  private static void requireClear(Artwork.Field field, Face face, Proof proof) {
    Rectangle2D inner = field.box().grown(-TOLERANCE).shape();
    Optional<Box> code = proof.codeOn(face).filter(box -> box.shape().intersects(inner));
    if (code.isPresent()) {
      throw Refusal.invalid(
              "artwork-field-under-code",
              "this field lies under the code, which is {} mm wide and starts {} mm from the left and {} mm from the top.",
              ArtworkFile.tenths(code.get().width()),
              ArtworkFile.tenths(code.get().x()),
              ArtworkFile.tenths(code.get().y()))
          .about(field.name());
    } else if (!inner.isEmpty() && !face.box().shape().contains(inner)) {
      throw Refusal.invalid("artwork-field-outside", "this field goes past the edge of the card.")
          .about(field.name());
    }
  }

  private static void requireRoom(Artwork.Field field, Proof proof) {
    Box box = field.box().grown(TOLERANCE);
    double points = field.style().points();
    if (field.name().equals(PrintData.PHOTO)) {
      if (box.width() < LEAST_PHOTO_WIDTH || box.height() < LEAST_PHOTO_HEIGHT) {
        throw Refusal.invalid(
                "artwork-photo-too-small",
                "this field is too small. A photograph needs {} x {} mm.",
                LEAST_PHOTO_WIDTH,
                LEAST_PHOTO_HEIGHT)
            .about(field.name());
      }
    } else if ((points > 0 && points < Canvas.LEAST_POINTS)
        || proof.faults().stream().anyMatch(it -> it.field().equals(Optional.of(field.name())))) {
      throw Refusal.invalid(
              "artwork-field-too-small",
              "this field is too small. It must hold an ordinary value in type of {} points or more.",
              Canvas.LEAST_POINTS)
          .about(field.name());
    }
  }
}
