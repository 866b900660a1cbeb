package org.cardseal.documents.pdf;

import java.util.List;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.ports.Settings;

/**
 * One PDF that a type of credential can be printed as.
 *
 * @param file its name in the API, such as {@code card.pdf}
 * @param label its name for a clerk
 */
public record Printout(String file, String label, Layout layout) {
  /** Lays out a credential that this authority has sealed. */
  @FunctionalInterface
  public interface Layout {
    /** Its faces, all of one size, each front followed by its back. */
    List<Face> faces(Bytes code, Settings settings);
  }
}
