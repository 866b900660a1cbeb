package org.cardseal.issuing.uploads;

import java.util.List;
import java.util.function.BiPredicate;
import org.cardseal.documents.pdf.Face;
import org.cardseal.documents.table.Column;
import org.cardseal.issuing.registry.CredentialType;
import org.cardseal.platform.ports.Settings;
import org.cardseal.trust.TypeId;

/**
 * A type of credential as {@code GET /v1/types} describes it, so that clients know none by name.
 *
 * @param prints its PDFs
 * @param artwork the faces that take the authority's artwork
 */
public record TypeDescription(
    TypeId type, String label, List<Column> columns, List<Print> prints, List<Surface> artwork) {

  /** A PDF, by its file name. */
  public record Print(String file, String label) {}

  /** A face in millimetres, and whether artwork is stored for it. */
  public record Surface(String face, double width, double height, boolean stored) {}

  static TypeDescription of(
      CredentialType type, Settings settings, BiPredicate<TypeId, Face> hasArtwork) {
    return new TypeDescription(
        type.type(),
        type.label(),
        type.columns(),
        type.printouts().stream().map(print -> new Print(print.file(), print.label())).toList(),
        type.artworkFaces(settings).stream()
            .map(
                face ->
                    new Surface(
                        face.name(),
                        face.width(),
                        face.height(),
                        hasArtwork.test(type.type(), face)))
            .toList());
  }
}
