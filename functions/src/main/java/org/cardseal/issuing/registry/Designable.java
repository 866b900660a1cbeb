package org.cardseal.issuing.registry;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cardseal.documents.pdf.Artworks;
import org.cardseal.documents.pdf.Face;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.ports.Settings;

/** The side of a credential type that an authority can design. */
@FunctionalInterface
public interface Designable {
  /** The faces, blank, for which an authority may give its own artwork. */
  List<Face> artworkFaces(Settings settings);

  /**
   * The fields that artwork may place on a face. If no face has any, artwork is only a background,
   * and its form fields are passed over.
   */
  default List<String> fieldsOn(String face) {
    return List.of();
  }

  /** The details that are meant for no face, and so are not missed there. */
  default Set<String> detailsOffTheCard() {
    return Set.of();
  }

  /** The faces of nobody's card, with every field filled in, with ordinary values or long ones. */
  default List<Face> sample(Artworks artwork, Settings settings, boolean longValues) {
    return artworkFaces(settings);
  }

  /** The front, with nothing but its Braille. */
  default Optional<Face> braille(Settings settings) {
    return Optional.empty();
  }

  /** What whoever prints should know of the design, such as that it is marked as a specimen. */
  default List<Coded> notices(Artworks artwork, Settings settings) {
    return List.of();
  }
}
