package org.cardseal.documents.table;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The months as the Union's languages write them, from the JDK's locale data. */
final class MonthNames {
  private static final Map<String, Set<Month>> BY_KEY = load();

  private MonthNames() {}

  /**
   * Empty also for a word such as "listopad", which is October in Croatia and November in Poland.
   */
  static Optional<Month> of(String name) {
    String key = Vocabulary.key(name);
    Set<Month> months = BY_KEY.getOrDefault(key, Set.of());
    return Arrays.stream(Month.values())
        .filter(month -> key.length() >= 3 && month.name().startsWith(key))
        .findFirst()
        .or(() -> months.size() == 1 ? months.stream().findFirst() : Optional.empty());
  }

  private static Map<String, Set<Month>> load() {
    Map<String, Set<Month>> months = new HashMap<>();
    for (String language : Vocabulary.languagesOf(Vocabulary.WORDS.stream())) {
      for (TextStyle style : List.of(TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT)) {
        for (Month month : Month.values()) {
          String name = month.getDisplayName(style, Locale.forLanguageTag(language));
          months.computeIfAbsent(Vocabulary.key(name), key -> new HashSet<>()).add(month);
        }
      }
    }
    return Map.copyOf(months);
  }
}
