package org.cardseal.issuing.printing;

import java.util.ArrayList;
import java.util.List;
import org.cardseal.bytes.Bytes;
import org.cardseal.documents.pdf.ArtworkFields;
import org.cardseal.documents.pdf.ArtworkFile;
import org.cardseal.documents.pdf.Artworks;
import org.cardseal.documents.pdf.Face;
import org.cardseal.documents.pdf.PrintRun;
import org.cardseal.documents.pdf.Proof;
import org.cardseal.documents.pdf.Starter;
import org.cardseal.documents.pdf.Trials;
import org.cardseal.issuing.registry.CredentialType;
import org.cardseal.issuing.registry.Designable;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Settings;
import org.cardseal.trust.TypeId;

/** What an admin does with one type's artwork, in one request. */
final class ArtworkDesk {
  /** Pictures of nobody's card, and what its design does not do. */
  record Sample(List<PrintRun.Picture> faces, List<String> warnings, List<Coded> codedWarnings) {}

  private final TypeId type;
  private final Designable design;
  private final ArtworkStore store;
  private final Artworks stored;
  private final Settings settings;

  ArtworkDesk(CredentialType type, ArtworkStore store, Settings settings) {
    this.type = type.type();
    this.design = type.forOneRequest().design();
    this.store = store;
    this.stored = store.current().apply(type.type());
    this.settings = settings;
  }

  /** Stores a PDF, PNG or JPEG that fits the face. */
  void store(Caller caller, String face, Bytes file) {
    store.store(caller, type, face(face), accepted(face(face), file));
  }

  void remove(Caller caller, String face) {
    store.remove(caller, type, face(face));
  }

  Bytes stored(String face) {
    return stored
        .of(face(face).name())
        .orElseThrow(() -> Refusal.notFound("no-artwork", "No artwork is stored for this face."))
        .pdf();
  }

  Bytes starter(String face) {
    String name = face(face).name();
    return Starter.of(
        design.sample(Artworks.none(), settings, /* longValues= */ false).stream()
            .filter(drawn -> drawn.name().equals(name))
            .findFirst()
            .orElseThrow());
  }

  /** As cards are printed now, or else in the {@code standard} design, whatever is stored. */
  Sample sample(boolean standard) {
    return sample(standard ? Artworks.none() : stored);
  }

  /** As cards would be printed over {@code file}, which is refused as {@link #store} would. */
  Sample sample(String face, Bytes file) {
    return sample(stored.with(face, accepted(face(face), file)));
  }

  /** It has long values, unless some do not fit. */
  private Sample sample(Artworks artwork) {
    List<Face> faces = design.sample(artwork, settings, /* longValues= */ true);
    Proof proof = Trials.whole(artwork).of(faces);
    List<Coded> warnings = new ArrayList<>();
    for (Refusal fault : proof.faults()) {
      warnings.add(
          Coded.of(
              "long-value-does-not-fit",
              "A long value does not fit {}, so the sample has short ones. A card with such a value is named in the check.",
              new Refusal.Worded(fault.field().orElse(""), fault.field().orElse("the card"))));
    }
    for (Proof.Overlap pair : proof.overlaps()) {
      warnings.add(
          Coded.of(
              "places-overlap",
              "The places of {} and {} overlap. Give each a field of its own.",
              pair.one(),
              pair.other()));
    }
    List<String> missing = knownFields().stream().filter(name -> !proof.prints(name)).toList();
    if (!missing.isEmpty()) {
      warnings.add(
          Coded.of(
              "fields-without-place",
              "These fields have no place, and are not printed: {}.",
              String.join(", ", missing)));
    }
    if (!proof.faults().isEmpty()) {
      faces = design.sample(artwork, settings, /* longValues= */ false);
    }
    return new Sample(
        new PrintRun(artwork).add(faces).preview(), Coded.details(warnings), warnings);
  }

  private Bytes accepted(Face face, Bytes file) {
    Bytes pdf = ArtworkFile.toPdf(file, face);
    if (!knownFields().isEmpty()) {
      // Alone, so that the other face's artwork can neither hide a fault nor cause one.
      Artworks alone = Artworks.none().with(face.name(), pdf);
      List<Face> drawn =
          design.sample(alone, settings, /* longValues= */ false).stream()
              .filter(each -> each.name().equals(face.name()))
              .toList();
      ArtworkFields.check(
          alone.of(face.name()).orElseThrow(),
          face,
          knownFields(),
          design.fieldsOn(face.name()),
          Trials.ofValues(alone).of(drawn));
    }
    return pdf;
  }

  private List<String> knownFields() {
    return design.artworkFaces(settings).stream()
        .flatMap(face -> design.fieldsOn(face.name()).stream())
        .distinct()
        .toList();
  }

  private Face face(String name) {
    return design.artworkFaces(settings).stream()
        .filter(face -> face.name().equals(name))
        .findFirst()
        .orElseThrow(
            () -> Refusal.notFound("unknown-face", "This type takes no artwork for such a face."));
  }
}
