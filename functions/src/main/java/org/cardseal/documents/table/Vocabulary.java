package org.cardseal.documents.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What offices write in their tables, in the Union's languages. The words are a resource. */
public final class Vocabulary {
  private static final String DOUBTFUL = "doubtful";
  private static final Pattern NOISE = Pattern.compile("[^\\p{L}\\p{N}]");

  /** The two columns that one word can stand for, each with the other. */
  static final Map<String, String> OTHER_NAME =
      Map.of("givenName", "familyName", "familyName", "givenName");

  /**
   * A word of one language.
   *
   * @param meaning a column's name, or a reason for revoking
   * @param sure false if it can also mean the whole name, or the other name
   */
  record Word(String language, String meaning, String text, boolean sure) {}

  static final List<Word> WORDS = load();

  private Vocabulary() {}

  /** The words that mean a column or a reason, and nothing else. */
  public static String[] of(String meaning) {
    return WORDS.stream()
        .filter(word -> word.sure() && word.meaning().equals(meaning))
        .map(Word::text)
        .distinct()
        .toArray(String[]::new);
  }

  /** The form in which words are compared: without case, accents, spaces and punctuation. */
  public static String key(String text) {
    String plain = Normalizer.normalize(text, Normalizer.Form.NFKD);
    return NOISE.matcher(plain).replaceAll("").toUpperCase(Locale.ROOT);
  }

  /** The words, by their keys. */
  static Map<String, List<Word>> byKey() {
    return Map.copyOf(WORDS.stream().collect(Collectors.groupingBy(word -> key(word.text()))));
  }

  static Set<String> languagesOf(Stream<Word> words) {
    return words.map(Word::language).collect(Collectors.toSet());
  }

  private static List<Word> load() {
    List<Word> words = new ArrayList<>();
    String language = "";
    for (String line : lines()) {
      if (line.startsWith("[")) {
        language = line.substring(1, line.length() - 1);
        continue;
      }
      String[] parts = line.split(": ", 2);
      for (String text : parts[1].split(", ", -1)) {
        boolean sure = !text.startsWith("?") && !parts[0].equals(DOUBTFUL);
        words.add(new Word(language, parts[0], text.replace("?", ""), sure));
      }
    }
    return List.copyOf(words);
  }

  private static List<String> lines() {
    try (InputStream in = requireNonNull(Vocabulary.class.getResourceAsStream("vocabulary.txt"))) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.isEmpty() && !line.startsWith("#"))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
