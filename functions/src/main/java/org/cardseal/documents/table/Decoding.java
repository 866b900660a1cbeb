package org.cardseal.documents.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.input.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * Turns a file's bytes into text, in the encoding that the file shows or the user names. It never
 * guesses the likeliest.
 */
final class Decoding {
  /** The Windows code pages of the Union's languages. */
  private static final List<CodePage> CODE_PAGES =
      List.of(
          new CodePage("windows-1252", "Western European"),
          new CodePage("windows-1250", "Central European"),
          new CodePage("windows-1257", "Baltic"),
          new CodePage("windows-1253", "Greek"),
          new CodePage("windows-1251", "Cyrillic"));

  /** What "Müller" becomes in a Greek or Cyrillic code page. */
  private static final Pattern MIXED_SCRIPTS =
      Pattern.compile("[a-z][\\p{IsGreek}\\p{IsCyrillic}]|[\\p{IsGreek}\\p{IsCyrillic}][a-z]");

  /** What the letters of a DOS or Mac file become in every Windows code page alike. */
  private static final Pattern NO_LETTER = Pattern.compile("[^\\p{ASCII}\\p{L}’–]");

  private static final Pattern UTF8_LETTER = Pattern.compile("[\\p{L}&&[^\\p{ASCII}]]");
  private static final Pattern CAPITALS_OR_ASCII = Pattern.compile("[\\p{Lu} .'-]*|\\p{ASCII}*");
  private static final Pattern USUAL_LETTER = Pattern.compile("[À-žȘ-țΆ-ώЀ-џ]");
  private static final char REPLACEMENT = 0xFFFD;

  private record CodePage(String name, String region) {}

  /** The cells whose text depends on the code page. */
  private record Reading(CodePage page, List<String> cells) {}

  private Decoding() {}

  static Extract read(Bytes file, @Nullable String said, Function<String, Extract> parse) {
    byte[] bytes = file.toArray();
    Optional<Charset> marked = marked(bytes);
    Optional<String> utf8 = decode(bytes, UTF_8);
    Charset charset;
    if (marked.isPresent()) {
      charset = marked.get();
    } else if (looksBinary(bytes)) {
      throw new TableException("The file is not a table. Save it as .xlsx, .ods or .csv.");
    } else if (said != null) {
      charset = named(said);
      if (!charset.equals(UTF_8) && utf8.filter(text -> text.length() < bytes.length).isPresent()) {
        throw new TableException("The file is in UTF-8, not in " + charset + ". Give no encoding.");
      }
    } else {
      charset = utf8.isPresent() ? UTF_8 : codePage(bytes, parse);
    }
    String text = decode(bytes, charset).orElseThrow(() -> damaged(bytes, charset));
    Extract extract = parse.apply(text.startsWith("\uFEFF") ? text.substring(1) : text);
    if (!charset.equals(UTF_8)) {
      extract.notes.add("The text was read as " + charset + ".");
    }
    return extract;
  }

  /** The encoding that a byte-order mark shows, or the zeros beside UTF-16's first letters. */
  private static Optional<Charset> marked(byte[] bytes) {
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    if (start.startsWith("efbbbf")) {
      return Optional.of(UTF_8);
    } else if (start.equals("fffe0000") || start.equals("0000feff")) {
      return Optional.of(Charset.forName("UTF-32"));
    } else if (start.matches("fffe.*|([2-7].00){2}")) {
      return Optional.of(StandardCharsets.UTF_16LE);
    } else if (start.matches("feff.*|(00[2-7].){2}")) {
      return Optional.of(StandardCharsets.UTF_16BE);
    }
    return Optional.empty();
  }

  private static boolean looksBinary(byte[] bytes) {
    int start = Math.min(bytes.length, 1024);
    return new String(bytes, 0, start, ISO_8859_1).startsWith("%PDF")
        || IntStream.range(0, start).filter(i -> bytes[i] >= 0 && bytes[i] < '\t').count() > 8;
  }

  private static Charset named(String name) {
    try {
      return Charset.forName(name.matches("125[0-8]") ? "windows-" + name : name);
    } catch (IllegalArgumentException unknown) {
      throw new TableException(Refusal.quote(name) + " is no encoding such as windows-1250.");
    }
  }

  /** Reads it in a code page, but only if every possible one gives the same cards. */
  private static Charset codePage(byte[] bytes, Function<String, Extract> parse) {
    String loose = new String(bytes, UTF_8);
    if (UTF8_LETTER.matcher(loose).results().count()
        >= loose.chars().filter(c -> c == REPLACEMENT).count()) {
      throw damaged(bytes, UTF_8);
    }
    List<Reading> readings = new ArrayList<>();
    TableException refusal = null;
    for (CodePage page : CODE_PAGES) {
      try {
        decode(bytes, Charset.forName(page.name()))
            .map(parse)
            .ifPresent(extract -> readings.add(new Reading(page, beyondAscii(extract))));
      } catch (TableException inThisCodePage) {
        refusal = refusal == null ? inThisCodePage : refusal;
      }
    }
    if (readings.isEmpty()) {
      throw refusal == null ? damaged(bytes, UTF_8) : refusal;
    }
    if (readings.stream().anyMatch(reading -> !has(reading, MIXED_SCRIPTS))) {
      readings.removeIf(reading -> has(reading, MIXED_SCRIPTS));
    }
    Reading first = readings.get(0);
    if (readings.stream().allMatch(other -> other.cells().equals(first.cells()))
        && !has(first, NO_LETTER)) {
      return Charset.forName(first.page().name());
    }
    throw new TableException(
        "The file is in an old encoding, and does not say in which code page, so its letters"
            + " could be read in more than one way. A file saved as .xlsx or \"CSV UTF-8\" has"
            + " no such doubt.",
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
    return readings.stream()
        .map(
            reading ->
                new TableException.Answer(
                    reading.page().name(),
                    shown.stream()
                        .map(i -> Refusal.quote(reading.cells().get(i)))
                        .collect(
                            Collectors.joining(", ", "", " (" + reading.page().region() + ")"))))
        .toList();
  }

  private static List<String> beyondAscii(Extract extract) {
    return extract.entries.stream()
        .flatMap(
            entry ->
                entry.nested() == null
                    ? new TreeMap<>(entry.cells()).values().stream().map(Cell::text)
                    : Stream.of(entry.nested().toString()))
        .filter(text -> text.chars().anyMatch(c -> c > 0x7f))
        .toList();
  }

  private static boolean has(Reading reading, Pattern pattern) {
    return reading.cells().stream().anyMatch(pattern.asPredicate());
  }

  /** Whether some code page would show UTF-8 text as this, as when "Tóth" becomes "TĂłth". */
  static boolean isMisreadUtf8(String text) {
    // A real name in capitals, such as PĂŞCAN, can be sound UTF-8 by chance.
    if (CAPITALS_OR_ASCII.matcher(text).matches()) {
      return false;
    }
    return CODE_PAGES.stream()
        .map(page -> Charset.forName(page.name()))
        .filter(charset -> charset.newEncoder().canEncode(text))
        .flatMap(charset -> decode(text.getBytes(charset), UTF_8).stream())
        .anyMatch(
            meant -> USUAL_LETTER.matcher(meant).find() && !MIXED_SCRIPTS.matcher(meant).find());
  }

  private static Optional<String> decode(byte[] bytes, Charset charset) {
    try {
      return Optional.of(charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException notInThisEncoding) {
      return Optional.empty();
    }
  }

  private static TableException damaged(byte[] bytes, Charset charset) {
    CharBuffer sound = CharBuffer.allocate(bytes.length + 1);
    charset.newDecoder().decode(ByteBuffer.wrap(bytes), sound, true);
    long line = (sound.flip() + ".").lines().count();
    return new TableException(
        ("Line %d has a letter that is not in the encoding %s. Type it again, or save the file"
                + " as .xlsx or \"CSV UTF-8\".")
            .formatted(line, charset));
  }
}
