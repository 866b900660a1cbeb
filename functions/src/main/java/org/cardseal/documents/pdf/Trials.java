package org.cardseal.documents.pdf;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.cardseal.platform.input.Refusal;

/** Lays out faces without drawing them, to learn whether they can be printed. It needs no PDF. */
public final class Trials {
  private final Artworks artwork;
  private final boolean withShared;

  /** The shared parts that have been laid out without a fault. */
  private final Set<String> passed = new HashSet<>();

  private Trials(Artworks artwork, boolean withShared) {
    this.artwork = artwork;
    this.withShared = withShared;
  }

  /** Trials of everything, for cards of one design. */
  public static Trials whole(Artworks artwork) {
    return new Trials(artwork, /* withShared= */ true);
  }

  /** Trials of only what differs from card to card. */
  public static Trials ofValues(Artworks artwork) {
    return new Trials(artwork, /* withShared= */ false);
  }

  public Proof of(List<Face> faces) {
    return of(faces, Canvas.Purpose.PRINT);
  }

  Proof of(List<Face> faces, Canvas.Purpose purpose) {
    Proof proof = new Proof();
    Pen pen =
        new Pen() {
          @Override
          public void shared(String key, Consumer<Pen> drawing) {
            if (withShared && !passed.contains(key)) {
              drawing.accept(this);
              if (proof.faults().isEmpty()) {
                passed.add(key);
              }
            }
          }
        };
    for (Face face : faces) {
      try {
        face.drawing().accept(new Canvas(pen, face, purpose, artwork.has(face.name()), proof));
      } catch (Refusal fault) {
        proof.fault(fault);
      }
    }
    return proof;
  }
}
