package org.cardseal.documents.pdf;

import java.util.List;
import java.util.function.Function;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.ports.Settings;

/**
 * One PDF that a type of credential can be printed as.
 *
 * @param file its name in the API, such as {@code card.pdf}
 * @param label its name for a clerk
 */
public record Printout(String file, String label, Kind kind, Layout layout) {
  /** What it is printed on. */
  public enum Kind {
    /** Whatever an office printer or a card printer takes. */
    PLAIN,
    /** The same, or a print shop's press, for which its backgrounds bleed. */
    WITH_BLEED,
    /** A letter to the holder, which is tagged for screen readers. */
    LETTER;

    /** The arrangements that are worth offering. */
    public List<Arrangement> arrangements() {
      return switch (this) {
        case PLAIN -> List.of(Arrangement.PAGES, Arrangement.SHEETS);
        case WITH_BLEED -> List.of(Arrangement.values());
        case LETTER -> List.of(Arrangement.PAGES);
      };
    }
  }

  /** Lays out a credential that this authority has sealed. */
  @FunctionalInterface
  public interface Layout {
    /** Its faces, all of one size, each front followed by its back. */
    List<Face> faces(PrintData data, Artworks artwork, Settings settings);
  }

  /** One that is drawn from its code alone. */
  public static Printout plain(String file, String label, Function<Bytes, List<Face>> faces) {
    return new Printout(
        file, label, Kind.PLAIN, (data, artwork, settings) -> faces.apply(data.code()));
  }
}
