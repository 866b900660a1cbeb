package org.cardseal.documents.table;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Refusal;

/** Settles the code page of a file that is not Unicode, or asks for it. */
final class CodePages {
  /** The Windows code pages of the Union's languages. */
  private static final List<CodePage> CODE_PAGES =
      List.of(
          new CodePage("windows-1252", "Western European"),
          new CodePage("windows-1250", "Central European"),
          new CodePage("windows-1257", "Baltic"),
          new CodePage("windows-1253", "Greek"),
          new CodePage("windows-1251", "Cyrillic"));

  /** What "Müller" becomes in a Greek or Cyrillic code page. */
  static final Pattern MIXED_SCRIPTS =
      Pattern.compile("[a-z][\\p{IsGreek}\\p{IsCyrillic}]|[\\p{IsGreek}\\p{IsCyrillic}][a-z]");

  /** What the letters of a DOS or Mac file become in every Windows code page alike. */
  private static final Pattern NO_LETTER = Pattern.compile("[^\\p{ASCII}\\p{L}’–]");

  private record CodePage(String name, String region) {
    Charset charset() {
      return Charset.forName(name);
    }
  }

  /** The cells whose text depends on the code page. */
  private record Reading(CodePage page, List<String> cells) {
    static Reading of(CodePage page, Stream<String> all) {
      return new Reading(page, all.filter(CodePages::isBeyondAscii).toList());
    }

    boolean has(Pattern pattern) {
      return cells.stream().anyMatch(pattern.asPredicate());
    }
  }

  private CodePages() {}

  static Stream<Charset> charsets() {
    return CODE_PAGES.stream().map(CodePage::charset);
  }

  /**
   * A code page, but only if every possible one gives the same cards.
   *
   * @param parse gives nothing for a code page that lacks one of the file's bytes
   * @return empty if they all do
   */
  static Optional<Charset> settle(Function<Charset, Optional<Extract>> parse) {
    List<Reading> ofRows = new ArrayList<>();
    List<Reading> ofHeaders = new ArrayList<>();
    List<TableException> refusals = new ArrayList<>();
    boolean headersMislead = false;
    for (CodePage page : CODE_PAGES) {
      try {
        Optional<Extract> extract = parse.apply(page.charset());
        if (extract.isPresent()) {
          List<Heading> headings = extract.get().headings;
          ofRows.add(Reading.of(page, cells(extract.get())));
          ofHeaders.add(Reading.of(page, cells(headings)));
          headersMislead |=
              headings.stream().anyMatch(each -> each.chosen() && isBeyondAscii(each.header()));
        }
      } catch (TableException refusal) {
        refusals.add(refusal);
        if (!refusal.headings().isEmpty()) {
          ofHeaders.add(Reading.of(page, cells(refusal.headings())));
          headersMislead |= namesAColumnTwice(refusal.headings());
        }
      }
    }
    // A known header rules out the code pages that garble it. One that was chosen does not, as it
    // may have been chosen garbled, and nor does a second header for a column.
    if (!refusals.isEmpty() && (ofRows.isEmpty() || headersMislead)) {
      if (ofHeaders.isEmpty()) {
        throw refusals.get(0);
      }
      List<CodePage> possible = agreeing(ofHeaders).stream().map(Reading::page).toList();
      ofRows.removeIf(reading -> !possible.contains(reading.page()));
      if (ofRows.isEmpty()) {
        return Optional.of(possible.get(0).charset());
      }
    }
    return ofRows.isEmpty()
        ? Optional.empty()
        : Optional.of(agreeing(ofRows).get(0).page().charset());
  }

  /** Those of the readings that are possible. It asks which is right, if they differ. */
  private static List<Reading> agreeing(List<Reading> all) {
    List<Reading> unmixed = all.stream().filter(reading -> !reading.has(MIXED_SCRIPTS)).toList();
    List<Reading> readings = unmixed.isEmpty() ? all : unmixed;
    Reading first = readings.get(0);
    if (readings.stream().allMatch(other -> other.cells().equals(first.cells()))
        && !first.has(NO_LETTER)) {
      return readings;
    }
    throw new TableException(
        Coded.of(
            "table-old-encoding",
            "The file is in an old encoding, and does not say in which code page, so its letters could be read in more than one way. A file saved as .xlsx or \"CSV UTF-8\" has no such doubt."),
        Setting.ENCODING,
        answers(readings));
  }

  /** For each possible code page, shows the cells that differ most from the other readings. */
  private static List<TableException.Answer> answers(List<Reading> readings) {
    int common = readings.stream().mapToInt(reading -> reading.cells().size()).min().orElse(0);
    Map<Integer, Long> ways = new HashMap<>();
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < common; i++) {
      int at = i;
      if (seen.add(readings.get(0).cells().get(i))) {
        ways.put(i, readings.stream().map(reading -> reading.cells().get(at)).distinct().count());
      }
    }
    List<Integer> shown =
        ways.keySet().stream()
            .sorted(Comparator.<Integer, Long>comparing(ways::get).reversed().thenComparing(i -> i))
            .limit(3)
            .toList();
    return readings.stream().map(reading -> answer(reading, shown)).toList();
  }

  private static TableException.Answer answer(Reading reading, List<Integer> shown) {
    CodePage page = reading.page();
    String cells =
        shown.stream()
            .map(i -> Refusal.quote(reading.cells().get(i)))
            .collect(Collectors.joining(", "));
    return new TableException.Answer(
        page.name(),
        Coded.of(
            "answer-encoding", "{} ({})", cells, new Refusal.Worded(page.name(), page.region())));
  }

  private static boolean namesAColumnTwice(List<Heading> headings) {
    List<Heading> used = headings.stream().filter(each -> each.column() != null).toList();
    return used.stream().map(Heading::column).distinct().count() < used.size();
  }

  private static Stream<String> cells(List<Heading> headings) {
    return headings.stream().flatMap(heading -> Stream.of(heading.header(), heading.sample()));
  }

  private static Stream<String> cells(Extract extract) {
    return extract.entries.stream()
        .flatMap(
            entry ->
                entry.nested() == null
                    ? new TreeMap<>(entry.cells()).values().stream().map(Cell::text)
                    : Stream.of(entry.nested().toString()));
  }

  private static boolean isBeyondAscii(String text) {
    return text.chars().anyMatch(c -> c > 0x7f);
  }
}
