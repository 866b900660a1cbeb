package org.cardseal.dcc;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A certificate's fields for a person to read, in English: labelled, and with names for codes. */
public final class Summary {
  /** One field. {@code field} is its key in Annex V, and {@code value} is never empty. */
  public record Line(String field, String label, String value) {}

  /** Gives a code's name, or the code itself if it has none. */
  @FunctionalInterface
  public interface Names {
    String of(CodeSystem system, String code);
  }

  private static final List<String> TIMES = List.of("sc", "issuedAt", "expiresAt");

  private final List<Line> lines = new ArrayList<>();

  private Summary() {}

  /** From a verdict's claims, with the names that came with them. */
  public static List<Line> of(Map<String, Object> claims) {
    Map<?, ?> known = claims.get("codeNames") instanceof Map<?, ?> map ? map : Map.of();
    return of(claims, (system, code) -> known.get(code) instanceof String name ? name : code);
  }

  public static List<Line> of(Map<String, Object> claims, Names names) {
    Summary summary = new Summary();
    if (claims.get("nam") instanceof Map<?, ?> name) {
      List.of("fn", "gn", "fnt", "gnt").forEach(field -> summary.add(field, name.get(field)));
    }
    summary.add("dob", claims.get("dob"));
    Entry.allOf(claims).forEach(entry -> summary.add(entry, names));
    summary.add("issuedAt", claims.get("issuedAt"));
    summary.add("expiresAt", claims.get("expiresAt"));
    return summary.lines;
  }

  /** What to call a field of Annex V. */
  public static String label(String field) {
    return switch (field) {
      case "fn" -> "Family name";
      case "gn" -> "Given name";
      case "fnt" -> "Family name as in a passport";
      case "gnt" -> "Given name as in a passport";
      case "dob" -> "Date of birth";
      case "tg" -> "Disease";
      case "vp" -> "Vaccine type";
      case "mp" -> "Vaccine";
      case "ma" -> "Manufacturer or test device";
      case "dn" -> "Dose number";
      case "sd" -> "Doses in the series";
      case "dt" -> "Date of vaccination";
      case "tt" -> "Test type";
      case "nm" -> "Test name";
      case "sc" -> "Sample taken";
      case "tr" -> "Test result";
      case "tc" -> "Test centre";
      case "fr" -> "First positive test";
      case "df" -> "Recovery counts from";
      case "du" -> "Recovery counts until";
      case "co" -> "Country";
      case "is" -> "Issued by";
      case "ci" -> "Certificate identifier";
      case "issuedAt" -> "Code issued";
      case "expiresAt" -> "Code expires";
      default -> throw new IllegalArgumentException("Annex V has no field " + field + ".");
    };
  }

  private void add(Entry entry, Names names) {
    List<String> fields = new ArrayList<>(List.of("tg"));
    fields.addAll(entry.group().fields());
    fields.addAll(List.of("co", "is", "ci"));
    for (String field : fields) {
      Object value = entry.fields().get(field);
      for (CodeSystem system : CodeSystem.values()) {
        if (value != null && system.field().equals(field) && system.isUsedIn(entry.group())) {
          value = names.of(system, value.toString());
        }
      }
      add(field, value);
    }
  }

  private void add(String field, @Nullable Object value) {
    if (value != null && !value.toString().isEmpty()) {
      String text = value.toString();
      if (TIMES.contains(field)) {
        text = text.replace('T', ' ').replace("Z", " UTC");
      }
      lines.add(new Line(field, label(field), text));
    }
  }
}
