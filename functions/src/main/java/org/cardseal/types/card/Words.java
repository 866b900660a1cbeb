package org.cardseal.types.card;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.json.Json;

/** The standard words of the cards and their letter. All but the English are machine-translated. */
final class Words {
  static final String ENGLISH = "en";

  /** The Union's official languages. */
  static final List<String> LANGUAGES =
      List.of(
          "bg cs da de el en es et fi fr ga hr hu it lt lv mt nl pl pt ro sk sl sv".split(" ", -1));

  private record Table(Map<String, Map<String, String>> languages) {}

  private static final class Standard {
    static final Table TABLE = load();
  }

  private Words() {}

  /** By language, and then by key. */
  static Map<String, Map<String, String>> all() {
    return Standard.TABLE.languages();
  }

  static Map<String, String> in(String language) {
    return requireNonNull(all().get(language), language);
  }

  private static Table load() {
    try (InputStream in = requireNonNull(Words.class.getResourceAsStream("words.json"))) {
      return Json.bind(Json.parse(Bytes.of(in.readAllBytes())), Table.class);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
