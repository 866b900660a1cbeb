package org.cardseal.issuing.uploads;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardseal.documents.pdf.Arrangement;
import org.cardseal.documents.pdf.Artworks;
import org.cardseal.documents.pdf.Printout;
import org.cardseal.documents.table.Column;
import org.cardseal.issuing.registry.CredentialType;
import org.cardseal.issuing.registry.Designable;
import org.cardseal.issuing.registry.RegisterSettings;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.ports.Settings;
import org.cardseal.trust.TypeId;
import org.jspecify.annotations.Nullable;

/**
 * A type of credential as {@code GET /v1/types} describes it, so that clients know none by name.
 *
 * @param prints its PDFs
 * @param letters its tagged letters to the holder, which are printed as those are
 * @param artwork the faces that take the authority's artwork
 * @param braille whether it has a plate for an embosser
 * @param notices what whoever prints should know of its design
 * @param issued whether the authority has or has had a seal for it
 * @param personal whether a person has one at a time
 * @param serialPattern the authority's, if it has set one. The serial is then optional.
 * @param tableColumns the further columns that a table may have
 */
public record TypeDescription(
    TypeId type,
    String label,
    List<Column> columns,
    List<Print> prints,
    List<Print> letters,
    List<Surface> artwork,
    boolean braille,
    List<String> notices,
    List<Coded> codedNotices,
    boolean issued,
    boolean personal,
    @Nullable String serialPattern,
    List<Column> tableColumns) {
  /** A PDF, by its file name. */
  public record Print(String file, String label, List<String> layouts) {
    private static Print of(Printout print) {
      return new Print(
          print.file(),
          print.label(),
          print.kind().arrangements().stream().map(Arrangement::label).toList());
    }
  }

  /** A face in millimetres, whether artwork is stored for it, and the fields that it may place. */
  public record Surface(
      String face, double width, double height, boolean stored, List<String> fields) {}

  /** Every column that a table may have. */
  public List<Column> allColumns() {
    return Stream.concat(columns.stream(), tableColumns.stream()).toList();
  }

  static TypeDescription of(
      CredentialType type,
      Settings settings,
      Artworks artwork,
      RegisterSettings register,
      boolean issued) {
    String pattern = register.serialPatterns().get(type.type().name());
    Designable design = type.design();
    List<Coded> notices = design.notices(artwork, settings);
    Map<Boolean, List<Print>> printouts =
        type.printouts().stream()
            .collect(
                Collectors.partitioningBy(
                    print -> print.kind() == Printout.Kind.LETTER,
                    Collectors.mapping(Print::of, Collectors.toList())));
    return new TypeDescription(
        type.type(),
        type.label(),
        type.columns().stream()
            .map(
                column ->
                    pattern != null && column.name().equals("serial")
                        ? column.optional().hint("Leave this empty to get the next one.")
                        : column)
            .toList(),
        printouts.getOrDefault(false, List.of()),
        printouts.getOrDefault(true, List.of()),
        design.artworkFaces(settings).stream()
            .map(
                face ->
                    new Surface(
                        face.name(),
                        face.width(),
                        face.height(),
                        artwork.has(face.name()),
                        design.fieldsOn(face.name())))
            .toList(),
        design.braille(settings).isPresent(),
        Coded.details(notices),
        notices,
        issued,
        type.isPersonal(),
        pattern,
        IssuingTable.COLUMNS);
  }
}
