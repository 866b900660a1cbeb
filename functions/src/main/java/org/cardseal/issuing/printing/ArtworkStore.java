package org.cardseal.issuing.printing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cardseal.authority.audit.Action;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.bytes.Bytes;
import org.cardseal.documents.pdf.Artwork;
import org.cardseal.documents.pdf.Artworks;
import org.cardseal.documents.pdf.Face;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.ports.Lazy;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.UnavailableException;
import org.cardseal.trust.TypeId;

/** The authority's artwork: a PDF of one page for a face of a type. */
public final class ArtworkStore {
  private static final String FOLDER = "artwork/";
  private static final Pattern NAME = Pattern.compile(FOLDER + "v([12])/([^/]+)/([^/]+)\\.pdf");

  private final ObjectStore objects;
  private final Records records;
  private final AuditTrail audit;

  public ArtworkStore(ObjectStore objects, Records records, AuditTrail audit) {
    this.objects = objects;
    this.records = records;
    this.audit = audit;
  }

  /** Each type's artwork, for one request. It takes one listing, once any of it is needed. */
  public Function<TypeId, Artworks> current() {
    Supplier<List<String>> names = Lazy.of(() -> objects.list(FOLDER));
    return type -> new Artworks(() -> sources(names.get(), type));
  }

  void store(Caller caller, TypeId type, Face face, Bytes pdf) {
    objects.put(objectName(Artwork.VERSION, type, face), pdf);
    objects.delete(objectName(1, type, face));
    note(caller, Action.ARTWORK_STORED, type, face);
  }

  /** The older version goes first, so that a failure between the two cannot bring it back. */
  void remove(Caller caller, TypeId type, Face face) {
    objects.delete(objectName(1, type, face));
    objects.delete(objectName(Artwork.VERSION, type, face));
    note(caller, Action.ARTWORK_REMOVED, type, face);
  }

  /** The names are in order, so a face's later version displaces an earlier one. */
  private Map<String, Artworks.Source> sources(List<String> names, TypeId type) {
    Map<String, Artworks.Source> sources = new HashMap<>();
    for (String name : names) {
      Matcher parts = NAME.matcher(name);
      if (parts.matches() && parts.group(2).equals(type.name())) {
        sources.put(
            parts.group(3),
            new Artworks.Source(Integer.parseInt(parts.group(1)), () -> read(name)));
      }
    }
    return sources;
  }

  private Bytes read(String name) {
    return objects
        .read(name)
        .orElseThrow(() -> new UnavailableException("reading artwork that is being changed", null));
  }

  private void note(Caller caller, Action action, TypeId type, Face face) {
    records.commit(audit.entry(caller, action, Map.of("type", type.name(), "face", face.name())));
  }

  private static String objectName(int version, TypeId type, Face face) {
    return FOLDER + "v" + version + "/" + type.name() + "/" + face.name() + ".pdf";
  }
}
