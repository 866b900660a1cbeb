package org.cardseal.documents.pdf;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.ports.Lazy;

/** The artwork of one type, by face, for one request. A file is read only once it is needed. */
public final class Artworks {
  /**
   * A face's stored PDF.
   *
   * @param version 1 or 2; see {@link Artwork}
   */
  public record Source(int version, Supplier<Bytes> pdf) {}

  private final Supplier<Map<String, Source>> sources;
  private final Map<String, Artwork> read = new HashMap<>();

  public Artworks(Supplier<Map<String, Source>> sources) {
    this.sources = Lazy.of(sources);
  }

  public static Artworks none() {
    return new Artworks(Map::of);
  }

  /** These, with {@code pdf} in place of what {@code face} has. */
  public Artworks with(String face, Bytes pdf) {
    Map<String, Source> changed = new HashMap<>(sources.get());
    changed.put(face, new Source(Artwork.VERSION, () -> pdf));
    return new Artworks(() -> changed);
  }

  public boolean has(String face) {
    return sources.get().containsKey(face);
  }

  public boolean hasVersion1() {
    return sources.get().values().stream().anyMatch(source -> source.version() == 1);
  }

  public Optional<Artwork> of(String face) {
    return Optional.ofNullable(sources.get().get(face))
        .map(
            source ->
                read.computeIfAbsent(
                    face, key -> Artwork.read(source.version(), source.pdf().get())));
  }

  /** About what they add to a PDF, in bytes. */
  public int size() {
    return sources.get().keySet().stream()
        .mapToInt(face -> of(face).orElseThrow().pdf().length())
        .sum();
  }

  /** The inks of a field that was coloured in CMYK, and is shown as {@code rgb}. */
  Optional<List<Float>> cmyk(int rgb) {
    return read.values().stream()
        .flatMap(artwork -> artwork.fields().stream())
        .filter(field -> field.style().rgb() == rgb && !field.style().cmyk().isEmpty())
        .map(field -> field.style().cmyk())
        .findFirst();
  }
}
