package org.cardseal.documents.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardseal.documents.table.Vocabulary.Word;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Refusal;
import org.jspecify.annotations.Nullable;

/** Tells which column each header of a row names. */
final class Headers {
  private static final Pattern REMARK = Pattern.compile("\\([^()]*\\)|\\[[^\\[\\]]*]");
  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");

  /** How a header in any language says what it is: "Vezetéknév [=familyName]". */
  private static final Pattern TAG = Pattern.compile("\\[=([^\\[\\]]+)]$");

  private static final Map<String, List<Word>> WORDS = Vocabulary.byKey();

  /** Why a header is taken for a column, or for none. */
  enum Ground {
    CHOSEN,
    /** It is the column's own name, or is tagged with it. */
    NAMED,
    ENGLISH,
    TRANSLATED,
    /** It fits once a remark in brackets is left out, as "Expiry (dd/mm/yyyy)" does. */
    REMARKED,
    /** It is a word such as "Nom" or "Name", whose meaning depends on the language. */
    DOUBTFUL,
    UNKNOWN
  }

  /** A header that is not empty, by the name that a choice has for it. */
  record Match(int place, String header, @Nullable Column column, Ground ground) {
    Heading heading(Cell sample) {
      return new Heading(
          header,
          column == null ? null : column.name(),
          sample.sample(),
          ground == Ground.CHOSEN,
          isInDoubt());
    }

    private boolean isInDoubt() {
      return ground == Ground.DOUBTFUL && column == null;
    }

    private Match as(@Nullable Column other, Ground why) {
      return new Match(place, header, other, why);
    }
  }

  private final List<Column> columns;
  private final Map<String, Column> byName = new HashMap<>();
  private final Map<String, Set<Column>> byKey = new HashMap<>();
  private final Map<String, String> choices = new HashMap<>();

  Headers(List<Column> columns, Instructions given) {
    this.columns = columns;
    for (Column column : columns) {
      byName.put(column.name().toLowerCase(Locale.ROOT), column);
      Stream.concat(
              Stream.of(column.name(), column.label(), given.wordFor(column.name())),
              column.headers().stream())
          .map(Vocabulary::key)
          .filter(key -> !key.isEmpty())
          .forEach(key -> byKey.computeIfAbsent(key, k -> new HashSet<>()).add(column));
    }
    given.columns().forEach((header, name) -> choices.put(folded(header), choice(name)));
  }

  List<Column> columns() {
    return columns;
  }

  /** Several of the headers may name one column. */
  List<Match> match(List<String> headers) {
    Map<String, Integer> repeats = new HashMap<>();
    List<Match> matches = new ArrayList<>();
    for (int place = 0; place < headers.size(); place++) {
      String text = headers.get(place);
      if (!text.isEmpty()) {
        int count = repeats.merge(folded(text), 1, Integer::sum);
        Match unknown =
            new Match(place, count == 1 ? text : text + " #" + count, null, Ground.UNKNOWN);
        matches.add(text.length() > Heading.LONGEST ? unknown : alone(unknown, text));
      }
    }
    // What a header would be without a choice still counts, so a choice changes no other header.
    List<Match> found = new ArrayList<>(matches);
    found.addAll(matches.stream().map(this::asChosen).toList());
    found.removeIf(match -> match.column() == null);
    settleNames(matches, found, headers);
    matches.replaceAll(this::asChosen);
    Map<Column, Set<Ground>> grounds = new HashMap<>();
    found.forEach(
        match -> grounds.computeIfAbsent(match.column(), c -> new HashSet<>()).add(match.ground()));
    boolean hasAllNames = namesLacking(found.stream()).isEmpty();
    matches.replaceAll(
        match ->
            givesWay(match, grounds) || (hasAllNames && match.isInDoubt())
                ? match.as(null, Ground.UNKNOWN)
                : match);
    return matches;
  }

  /**
   * Gives doubtful headers their columns, and adds them to those found. The plain ones come first,
   * so that "Nom" wins over both "Nom (naissance)" and "Nom de famille (naissance)".
   */
  private void settleNames(List<Match> matches, List<Match> found, List<String> headers) {
    Map<String, Set<String>> names = namesFound(found, headers);
    for (boolean remarked : List.of(false, true)) {
      List<Column> lacking =
          namesLacking(found.stream().filter(one -> remarked || one.ground() != Ground.REMARKED));
      for (int i = 0; i < matches.size(); i++) {
        Match match = matches.get(i);
        String text = headers.get(match.place());
        if (match.isInDoubt() && asChosen(match).column() == null && hasRemark(text) == remarked) {
          Column column = beside(bare(text), names, lacking);
          if (column != null) {
            matches.set(i, match.as(column, Ground.DOUBTFUL));
            found.add(matches.get(i));
          }
        }
      }
    }
  }

  private List<Column> namesLacking(Stream<Match> found) {
    Set<Column> taken = found.map(Match::column).collect(Collectors.toSet());
    return columns.stream()
        .filter(column -> Vocabulary.OTHER_NAME.containsKey(column.name()))
        .filter(column -> !taken.contains(column))
        .toList();
  }

  private Match asChosen(Match match) {
    String chosen = choices.get(folded(match.header()));
    return chosen == null ? match : match.as(byName.get(chosen), Ground.CHOSEN);
  }

  private Match alone(Match match, String text) {
    Matcher tag = TAG.matcher(text);
    Column named = byName.get((tag.find() ? tag.group(1) : text).toLowerCase(Locale.ROOT));
    if (named != null) {
      return match.as(named, Ground.NAMED);
    }
    String key = Vocabulary.key(text);
    Column plain = only(key);
    String bare = plain == null ? bare(text) : key;
    Column column = plain == null ? only(bare) : plain;
    boolean doubtful = wordsOf(bare).anyMatch(word -> !word.sure());
    if (doubtful && (column == null || Vocabulary.OTHER_NAME.containsKey(column.name()))) {
      return match.as(null, Ground.DOUBTFUL);
    } else if (plain == null) {
      return column == null ? match : match.as(column, Ground.REMARKED);
    }
    Set<String> languages = Vocabulary.languagesOf(wordsOf(key));
    return match.as(
        plain,
        languages.isEmpty() || languages.contains("en") ? Ground.ENGLISH : Ground.TRANSLATED);
  }

  /**
   * "Surname (at birth)" gives way to a plain "Surname". A translation gives way to the column's
   * own name, so that a program's table is read as before when the vocabulary grows.
   */
  private static boolean givesWay(Match match, Map<Column, Set<Ground>> grounds) {
    Set<Ground> rivals = grounds.getOrDefault(match.column(), Set.of());
    return match.ground() == Ground.REMARKED
        ? rivals.size() > 1
        : match.ground() == Ground.TRANSLATED && rivals.contains(Ground.NAMED);
  }

  /** The columns for names that are found for certain, each with its header's languages. */
  private static Map<String, Set<String>> namesFound(List<Match> found, List<String> headers) {
    Map<String, Set<String>> names = new HashMap<>();
    for (Match match : found) {
      Column column = match.column();
      if (column != null && Vocabulary.OTHER_NAME.containsKey(column.name())) {
        names
            .computeIfAbsent(column.name(), name -> new HashSet<>())
            .addAll(Vocabulary.languagesOf(wordsOf(bare(headers.get(match.place())))));
      }
    }
    return names;
  }

  /**
   * "Name" beside "Vorname" is the family name. A word that the column lists itself, as release
   * 0.1.0 read it, counts beside the other name in any language.
   */
  private @Nullable Column beside(
      String key, Map<String, Set<String>> names, List<Column> lacking) {
    for (Column column : lacking) {
      Set<String> ofOther = names.get(Vocabulary.OTHER_NAME.get(column.name()));
      Set<String> own =
          Vocabulary.languagesOf(wordsOf(key).filter(word -> word.meaning().equals(column.name())));
      if (ofOther != null && (column.equals(only(key)) || !Collections.disjoint(own, ofOther))) {
        return column;
      }
    }
    return null;
  }

  private String choice(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    if (!byName.containsKey(lower) && !name.isEmpty()) {
      throw new TableException(
          Coded.of(
              "table-unknown-column",
              "There is no column {}. The columns are {}.",
              Refusal.quote(name),
              columns.stream().map(Column::name).collect(Collectors.joining(", "))));
    }
    return lower;
  }

  private @Nullable Column only(String key) {
    Set<Column> fitting = byKey.getOrDefault(key, Set.of());
    return fitting.size() == 1 ? fitting.iterator().next() : null;
  }

  private static Stream<Word> wordsOf(String key) {
    return WORDS.getOrDefault(key, List.of()).stream();
  }

  private static boolean hasRemark(String header) {
    return !bare(header).equals(Vocabulary.key(header));
  }

  private static String bare(String header) {
    return Vocabulary.key(REMARK.matcher(header).replaceAll(""));
  }

  /** A choice fits its header in any case and spacing. Its punctuation counts, as in "#". */
  private static String folded(String header) {
    return SPACES.matcher(header).replaceAll(" ").strip().toLowerCase(Locale.ROOT);
  }
}
