package org.cardseal.vehicle;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.Algorithm;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.crypto.Sealer;
import org.cardseal.text.Characters;
import org.cardseal.time.Day;
import org.cardseal.vehicle.DataFile.Leaf;
import org.cardseal.vehicle.FieldException.Rule;
import org.jspecify.annotations.Nullable;

/** One part of a registration certificate, checked and ready to seal. JVM only. */
public final class Registration {
  /** The legal text that a certificate follows. */
  public enum Edition {
    /** Directive 2003/127/EC. */
    DIRECTIVE_2003,
    /** Council document 15615/25 ADD 1, which is not law, and has no Part II. */
    DRAFT_2025
  }

  /** The draft makes these fields mandatory, but gives them no tag in file A. */
  public static final List<String> DRAFT_REQUIRES = List.of("J", "J.21", "V.7", "V.9");

  private static final List<CharacterSet> DIRECTIVE_SETS =
      List.of(CharacterSet.LATIN_1, CharacterSet.CYRILLIC, CharacterSet.GREEK);

  private final int part;
  private final Edition edition;
  private final Map<String, String> values = new LinkedHashMap<>();
  private final CharacterSet set;

  /**
   * Checks a registration.
   *
   * @param part 1 or 2
   * @param chosen the character set, or null for whichever of the directive's holds the text
   * @param typed values by {@link Field#code}; an empty one counts as absent
   * @throws FieldException with every field that is missing, unknown or wrong
   */
  public Registration(
      int part, Edition edition, @Nullable CharacterSet chosen, Map<String, String> typed) {
    List<FieldException> faults = new ArrayList<>();
    if (part != 1 && (part != 2 || edition == Edition.DRAFT_2025)) {
      faults.add(
          new FieldException("part", Rule.EDITION, "must be 1 or 2, and 1 under the 2025 draft"));
    }
    if (chosen == CharacterSet.LATIN_2 && edition != Edition.DRAFT_2025) {
      faults.add(
          new FieldException(
              "characterSet", Rule.EDITION, "can be Latin-2 only with edition 2025"));
    }
    this.part = part;
    this.edition = edition;
    Map<String, String> left = new LinkedHashMap<>();
    typed.forEach((code, value) -> left.put(code, Values.tidy(value)));
    left.values().removeIf(String::isEmpty);
    List<Field> fields = inputs(part, edition);
    left.keySet().stream()
        .filter(code -> fields.stream().noneMatch(field -> field.code().equals(code)))
        .forEach(code -> faults.add(unknown(code)));
    for (Field field : fields) {
      String value = left.get(field.code());
      if (value != null) {
        try {
          values.put(field.code(), Values.canonical(field, value));
        } catch (FieldException fault) {
          faults.add(fault);
        }
      } else if (isRequired(field)) {
        faults.add(new FieldException(field.code(), Rule.REQUIRED, "is required"));
      }
    }
    set = chosen != null ? chosen : closestSet();
    values.forEach((code, value) -> unencodable(code, value).ifPresent(faults::add));
    if (!faults.isEmpty()) {
      throw new FieldException(faults);
    }
  }

  /** The fields that an issuer may give, in order. */
  public static List<Field> inputs(int part, Edition edition) {
    return Field.ofPart(part).stream()
        .filter(field -> !field.code().equals("version") && !field.code().equals("characterSet"))
        .filter(field -> edition == Edition.DRAFT_2025 || !field.path().isEmpty())
        .collect(Collectors.toList());
  }

  /** The day that a typed value gives, or null if it gives none. */
  public static @Nullable Day day(String typed) {
    return Values.day(Values.tidy(typed));
  }

  public int part() {
    return part;
  }

  public Edition edition() {
    return edition;
  }

  public CharacterSet characterSet() {
    return set;
  }

  /** The values that were given, by code and in order, as issued. Dates are YYYY-MM-DD. */
  public Map<String, String> values() {
    return Collections.unmodifiableMap(values);
  }

  /**
   * Makes the six files, by name. Each signature covers its whole data file, and nothing is padded.
   *
   * @param certificate the DER certificate of {@code sealer}'s key
   */
  public Map<String, Bytes> seal(Bytes certificate, Algorithm algorithm, Sealer sealer) {
    Bytes a = DataFile.write(leaves(true));
    List<Leaf> optional = leaves(false);
    String template = part == 1 ? "72/" : "74/";
    optional.add(new Leaf(template + VehicleData.LINK, VehicleData.link(a, new JvmCrypto())));
    if (set == CharacterSet.LATIN_2) {
      optional.add(new Leaf(template + VehicleData.CHARACTER_SET, Bytes.utf8(set.label())));
    }
    Bytes b = DataFile.write(optional);
    Bytes signatureOfA = SignatureFile.write(algorithm, sealer.sign(a));
    Bytes signatureOfB = SignatureFile.write(algorithm, sealer.sign(b));
    List<Bytes> contents = List.of(a, signatureOfA, certificate, b, signatureOfB, certificate);
    Map<String, Bytes> files = new LinkedHashMap<>();
    for (int i = 0; i < contents.size(); i++) {
      files.put(ChipFiles.name(ChipFiles.IDS.get(i)), contents.get(i));
    }
    return files;
  }

  /** The entry that revokes this certificate. Never to be shown. */
  public Bytes revocationEntry() {
    return VehicleFormat.cardEntry(DataFile.write(leaves(true)), new JvmCrypto());
  }

  private List<Leaf> leaves(boolean fileA) {
    List<Leaf> leaves = new ArrayList<>();
    for (Field field : Field.ofPart(part)) {
      String value =
          switch (field.code()) {
            case "version" -> "00";
            case "characterSet" -> set.flag();
            default -> values.getOrDefault(field.code(), "");
          };
      boolean stored = !value.isEmpty() || field.need() != Field.Need.OPTIONAL;
      if (stored && !field.path().isEmpty() && field.isInFileA() == fileA) {
        leaves.add(new Leaf(field.path(), encode(field, value)));
      }
    }
    return leaves;
  }

  /** Flags are one binary byte, as the directive's quoted hex and the Dutch cards have them. */
  private Bytes encode(Field field, String value) {
    if (field.kind() == Field.Kind.FLAG) {
      return Bytes.of(new byte[] {Byte.parseByte(value)});
    }
    return set.encode(field.kind() == Field.Kind.DATE ? value.replace("-", "") : value);
  }

  private boolean isRequired(Field field) {
    if (edition == Edition.DRAFT_2025 && field.code().equals("P.3")) {
      return false;
    }
    return field.need() == Field.Need.REQUIRED
        || (edition == Edition.DRAFT_2025 && DRAFT_REQUIRES.contains(field.code()));
  }

  private FieldException unknown(String code) {
    boolean inDraft =
        inputs(part, Edition.DRAFT_2025).stream().anyMatch(field -> field.code().equals(code));
    return new FieldException(
        code,
        Rule.EDITION,
        inDraft
            ? "exists only with edition 2025"
            : "is not a field of Part " + (part == 1 ? "I" : "II"));
  }

  private CharacterSet closestSet() {
    String text = String.join("", values.values());
    return Collections.min(
        DIRECTIVE_SETS,
        Comparator.comparingLong(each -> text.codePoints().filter(c -> !each.holds(c)).count()));
  }

  private String hint(int lacking) {
    if (set == CharacterSet.LATIN_1 && CharacterSet.LATIN_2.holds(lacking)) {
      return "; edition 2025 with the character set latin-2 can";
    }
    return DIRECTIVE_SETS.stream().anyMatch(other -> other.holds(lacking))
        ? "; one character set must serve every value of a certificate"
        : "";
  }

  private Optional<FieldException> unencodable(String code, String value) {
    return value
        .codePoints()
        .filter(c -> !set.holds(c))
        .mapToObj(
            c -> {
              String problem = "has " + Characters.describe(c) + ", which " + set.label();
              return new FieldException(code, c, problem + " cannot hold" + hint(c));
            })
        .findFirst();
  }
}
