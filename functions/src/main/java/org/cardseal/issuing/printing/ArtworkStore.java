package org.cardseal.issuing.printing;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.cardseal.authority.audit.Action;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.bytes.Bytes;
import org.cardseal.documents.pdf.ArtworkFile;
import org.cardseal.documents.pdf.Face;
import org.cardseal.issuing.registry.CredentialType;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Settings;
import org.cardseal.trust.TypeId;

/** The authority's artwork: a PDF of one page for a face of a type. */
public final class ArtworkStore {
  private static final String FOLDER = "artwork/";

  private final ObjectStore objects;
  private final Records records;
  private final Settings settings;
  private final AuditTrail audit;

  public ArtworkStore(ObjectStore objects, Records records, Settings settings, AuditTrail audit) {
    this.objects = objects;
    this.records = records;
    this.settings = settings;
    this.audit = audit;
  }

  /** The blank face with the name that a caller gave, if it takes artwork. */
  public Face face(CredentialType type, String name) {
    return type.artworkFaces(settings).stream()
        .filter(face -> face.name().equals(name))
        .findFirst()
        .orElseThrow(
            () -> Refusal.notFound("unknown-face", "This type takes no artwork for such a face."));
  }

  /** Stores a PDF, PNG or JPEG that fits the face. */
  public void store(Caller caller, TypeId type, Face face, Bytes file) {
    objects.put(objectName(type, face.name()), ArtworkFile.toPdf(file, face));
    note(caller, Action.ARTWORK_STORED, type, face);
  }

  public void remove(Caller caller, TypeId type, Face face) {
    objects.delete(objectName(type, face.name()));
    note(caller, Action.ARTWORK_REMOVED, type, face);
  }

  /** Says of a type and a face whether artwork is stored for them, from one listing. */
  public BiPredicate<TypeId, Face> stored() {
    List<String> names = objects.list(FOLDER);
    return (type, face) -> names.contains(objectName(type, face.name()));
  }

  Optional<Bytes> read(TypeId type, String face) {
    return objects.read(objectName(type, face));
  }

  private void note(Caller caller, Action action, TypeId type, Face face) {
    records.commit(audit.entry(caller, action, Map.of("type", type.name(), "face", face.name())));
  }

  private static String objectName(TypeId type, String face) {
    return FOLDER + "v1/" + type.name() + "/" + face + ".pdf";
  }
}
