package org.cardseal.publishing.index;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cardseal.bytes.Bytes;
import org.cardseal.publishing.batch.Change;
import org.cardseal.revocation.ShortLayer;
import org.cardseal.trust.Listing;
import org.cardseal.trust.Part;
import org.cardseal.trust.Update;
import org.jspecify.annotations.Nullable;

/** Works out the records that take one set of listings to another. */
final class Differences {
  /** A larger change to one scope is cut into several records, so that parts stay small. */
  private static final int MAX_RUN_BYTES = 512 << 10;

  private Differences() {}

  static List<Part.Change> between(Map<Bytes, Listing> before, Collection<Listing> after) {
    List<Part.Change> changes = new ArrayList<>();
    Set<Bytes> gone = new LinkedHashSet<>(before.keySet());
    for (Listing wanted : after) {
      gone.remove(wanted.id());
      Listing had = before.get(wanted.id());
      if (had != null
          && !had.layers().isEmpty()
          && Layers.width(had.layers()) != Layers.width(wanted.layers())) {
        changes.add(new Part.Drop(wanted.id()));
        had = null;
      }
      changes.addAll(updates(had == null ? Listing.empty(wanted.id()) : had, wanted));
    }
    gone.forEach(id -> changes.add(new Part.Drop(id)));
    return changes;
  }

  private static List<Update> updates(Listing had, Listing wanted) {
    boolean sameEntries = had.stamp().equals(wanted.stamp());
    List<ShortLayer> layers = sameEntries ? List.of() : pieces(had.layers(), wanted.layers());
    List<Update> updates = new ArrayList<>();
    // A later part may replace the last of these. The scope must then not seem to have all its
    // entries.
    for (int i = 0; i < layers.size() - 1; i++) {
      updates.add(
          new Update(wanted.id(), 0, 0, null, null, null, layers.get(i), Bytes.EMPTY, null));
    }
    Update last =
        new Update(
            wanted.id(),
            wanted.asOf(),
            wanted.freshUntil(),
            ifChanged(had.signers(), wanted.signers()),
            ifChanged(had.route(), wanted.route()),
            ifChanged(had.certificates(), wanted.certificates()),
            layers.isEmpty() ? null : layers.get(layers.size() - 1),
            sameEntries ? null : wanted.stamp(),
            ifChanged(had.contact(), wanted.contact()));
    if (!last.equals(
        new Update(had.id(), had.asOf(), had.freshUntil(), null, null, null, null, null, null))) {
      updates.add(last);
    }
    return updates;
  }

  private static List<ShortLayer> pieces(List<ShortLayer> had, List<ShortLayer> wanted) {
    boolean buildsOn =
        !had.isEmpty() && wanted.size() >= had.size() && wanted.subList(0, had.size()).equals(had);
    Change change =
        buildsOn
            ? Layers.sum(wanted.subList(had.size(), wanted.size()))
            : Change.between(Layers.sum(had).added(), Layers.sum(wanted).added());
    int width = Layers.width(wanted);
    return change.split(MAX_RUN_BYTES / width).stream()
        .map(piece -> new ShortLayer(width, piece.added().packed(), piece.removed().packed()))
        .toList();
  }

  private static <T> @Nullable T ifChanged(T had, T wanted) {
    return had.equals(wanted) ? null : wanted;
  }
}
