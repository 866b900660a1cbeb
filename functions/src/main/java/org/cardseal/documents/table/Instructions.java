package org.cardseal.documents.table;

import java.util.HashMap;
import java.util.Map;

/**
 * What a user says about a file.
 *
 * @param columns a column's name, or an empty one for none, by header. The file need not have them.
 * @param words what the user's screen calls columns, reasons and types, by their names. They join
 *     the {@link Vocabulary}, and are held to its rules.
 */
public record Instructions(
    Map<Setting, String> settings, Map<String, String> columns, Map<String, String> words) {
  public Instructions {
    settings = Map.copyOf(settings);
    columns = Map.copyOf(columns);
    words = Map.copyOf(words);
  }

  public Instructions with(Setting setting, String value) {
    Map<Setting, String> all = new HashMap<>(settings);
    all.put(setting, value);
    return new Instructions(all, columns, words);
  }

  /** The user's word for a column, a reason or a type; its name, if there is none. */
  public String wordFor(String name) {
    return words.getOrDefault(name, name);
  }
}
