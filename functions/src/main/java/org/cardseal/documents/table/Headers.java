package org.cardseal.documents.table;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells which column a header names. */
final class Headers {
  private static final int LONGEST = 120;
  private static final Pattern NOISE = Pattern.compile("[^\\p{L}\\p{N}]");
  private static final Pattern REMARK = Pattern.compile("\\([^()]*\\)|\\[[^\\[\\]]*]");

  private final List<Column> columns;
  private final Map<String, Column> byName = new HashMap<>();
  private final Map<String, Set<Column>> byKey = new HashMap<>();

  Headers(List<Column> columns) {
    this.columns = columns;
    for (Column column : columns) {
      byName.put(column.name().toLowerCase(Locale.ROOT), column);
      Stream.concat(Stream.of(column.name(), column.label()), column.headers().stream())
          .forEach(header -> byKey.computeIfAbsent(key(header), k -> new HashSet<>()).add(column));
    }
  }

  List<Column> columns() {
    return columns;
  }

  /** The column, unless the header fits none or several. "Expiry (dd/mm/yyyy)" is "Expiry". */
  Optional<Column> column(String header) {
    if (header.isEmpty() || header.length() > LONGEST) {
      return Optional.empty();
    }
    return plainly(header).or(() -> only(REMARK.matcher(header).replaceAll("")));
  }

  /** As above, but "Surname (at birth)" gives way to a plain "Surname" in the same line. */
  Optional<Column> column(String header, Line line) {
    Optional<Column> column = column(header);
    boolean outranked =
        column.isPresent()
            && plainly(header).isEmpty()
            && line.cells().stream()
                .anyMatch(
                    other ->
                        other.text().length() <= LONGEST && plainly(other.text()).equals(column));
    return outranked ? Optional.empty() : column;
  }

  private Optional<Column> plainly(String header) {
    return Optional.ofNullable(byName.get(header.toLowerCase(Locale.ROOT))).or(() -> only(header));
  }

  /** The columns that a line names. */
  Set<Column> named(Line line) {
    return line.cells().stream()
        .flatMap(cell -> column(cell.text()).stream())
        .collect(Collectors.toSet());
  }

  private Optional<Column> only(String header) {
    Set<Column> fitting = byKey.getOrDefault(key(header), Set.of());
    return fitting.size() == 1 ? fitting.stream().findFirst() : Optional.empty();
  }

  private static String key(String header) {
    String plain = Normalizer.normalize(header, Normalizer.Form.NFD);
    return NOISE.matcher(plain).replaceAll("").toUpperCase(Locale.ROOT);
  }
}
