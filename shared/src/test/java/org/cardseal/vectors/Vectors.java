package org.cardseal.vectors;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cardseal.card.CardVectors;
import org.cardseal.dcc.DccVectors;
import org.cardseal.vehicle.VehicleVectors;

/** Writes every vector into the folder that the argument names. The build runs it. */
public final class Vectors {
  private Vectors() {}

  public static void main(String[] arguments) throws IOException {
    write(Path.of(arguments[0]));
  }

  /** Replaces the vectors in {@code folder}. */
  static void write(Path folder) throws IOException {
    for (Path old : in(Files.createDirectories(folder))) {
      Files.delete(old);
    }
    for (Vector vector : all()) {
      Path file = folder.resolve(vector.name + ".json");
      Files.createDirectories(file.getParent());
      Vector.JSON.writerWithDefaultPrettyPrinter().writeValue(file.toFile(), vector.json);
    }
  }

  /** The vectors' files, in order. */
  public static List<Path> in(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(".json")).sorted().toList();
    }
  }

  private static List<Vector> all() {
    List<Vector> all = new ArrayList<>(new CardVectors().all());
    for (Form form : Form.values()) {
      all.addAll(new JudgingVectors(form).all());
      all.addAll(new RefreshVectors(form).all());
    }
    all.addAll(new IndexVectors().all());
    all.add(new ContactVectors().contact());
    all.add(DccVectors.certificates());
    all.add(VehicleVectors.cards());
    return all;
  }
}
