package org.cardseal.documents.pdf;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardseal.platform.input.Faults;
import org.cardseal.platform.input.Refusal;

/** What a trial of a credential's faces has shown. */
public final class Proof {
  /** Where a field lies. */
  record Placed(String face, String name, Place place) {}

  private final List<Refusal> faults = new ArrayList<>();
  private final List<Placed> places = new ArrayList<>();
  private final Map<String, Box> codes = new HashMap<>();

  Proof() {}

  /** What keeps the faces from being printed. */
  public List<Refusal> faults() {
    return List.copyOf(faults);
  }

  /** Throws a {@link Refusal} with all of the faults, if there are any. */
  public void refuseIfAny() {
    Faults all = new Faults();
    faults.forEach(all::add);
    all.refuseIfAny();
  }

  /** Whether some face has a place for this field. */
  public boolean prints(String field) {
    return places.stream().anyMatch(placed -> placed.name().equals(field));
  }

  /** Two fields, by their names. */
  public record Overlap(String one, String other) {}

  /** Each two fields whose places overlap by over a millimetre each way. */
  public List<Overlap> overlaps() {
    List<Overlap> pairs = new ArrayList<>();
    for (int i = 0; i < places.size(); i++) {
      Placed one = places.get(i);
      Rectangle2D inner = one.place().box().grown(-1).shape();
      places.subList(0, i).stream()
          .filter(
              other ->
                  other.face().equals(one.face()) && other.place().box().shape().intersects(inner))
          .forEach(other -> pairs.add(new Overlap(other.name(), one.name())));
    }
    return pairs;
  }

  List<Placed> placesOn(Face face) {
    return places.stream().filter(placed -> placed.face().equals(face.name())).toList();
  }

  /** Where the code lies, with its quiet zone. */
  Optional<Box> codeOn(Face face) {
    return Optional.ofNullable(codes.get(face.name()));
  }

  void fault(Refusal refusal) {
    if (faults.stream().noneMatch(known -> known.detail().equals(refusal.detail()))) {
      faults.add(refusal);
    }
  }

  void placed(Face face, String name, Place place) {
    places.add(new Placed(face.name(), name, place));
  }

  void coded(Face face, Box box) {
    codes.put(face.name(), box);
  }
}
