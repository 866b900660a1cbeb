package org.cardseal.types.vehicle;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.cardseal.types.MemberState;

/**
 * A certificate's fixed words in one language.
 *
 * @param part with {@code {}} for its numeral
 * @param ownership what the three values of C.4 say of the holder
 */
record Wording(
    String language,
    String community,
    String union,
    String certificate,
    String part,
    List<String> ownership) {
  private static final List<Wording> ALL = load();

  /** One for each of the Union's official languages. */
  static List<Wording> all() {
    return ALL;
  }

  /** In each of a state's languages. */
  static List<Wording> of(MemberState state) {
    return state.languages().stream()
        .flatMap(language -> ALL.stream().filter(wording -> wording.language().equals(language)))
        .toList();
  }

  /** The title of Part 1 or 2, or for 0 that of a certificate in one part. */
  String title(int number) {
    return number == 0 ? certificate : certificate + " – " + part.replace("{}", "I".repeat(number));
  }

  private static List<Wording> load() {
    try (InputStream in = requireNonNull(Wording.class.getResourceAsStream("wording.txt"))) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> line.split("\\|", -1))
          .map(
              row ->
                  new Wording(
                      row[0], row[1], row[2], row[3], row[4], List.of(row[5], row[6], row[7])))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
