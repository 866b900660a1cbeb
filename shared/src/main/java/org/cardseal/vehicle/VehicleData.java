package org.cardseal.vehicle;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.credential.Content;
import org.cardseal.credential.Message;
import org.cardseal.crypto.Crypto;
import org.cardseal.time.Day;
import org.cardseal.vehicle.DataFile.Leaf;

/**
 * The two data files read as text. It tolerates the ways in which real cards depart from the
 * directive.
 */
final class VehicleData {
  /**
   * A private tag in file B, with {@link #LINK_VERSION} and the SHA-256 of file A in hex. The
   * directive signs the two files separately, so without this tag anyone could combine one card's
   * file A with another's file B.
   */
  static final String LINK = "DF4C";

  /** A private tag in file B that names Latin-2, which tag 9F37 cannot tell from Latin-1. */
  static final String CHARACTER_SET = "DF4D";

  private static final String LINK_VERSION = "CS1:";
  private static final List<String> OWNERSHIP =
      List.of(
          "The holder is the owner",
          "The holder is not the owner",
          "The holder is not identified as the owner");

  private final DataFile a;
  private final DataFile b;
  private final int part;
  private final List<Field> table;
  private final CharacterSet set;
  private final boolean utf8;

  VehicleData(DataFile a, DataFile b) {
    if ((a.template() != 0x71 && a.template() != 0x73) || b.template() != a.template() + 1) {
      throw new MalformedException(
          "D001.bin and D011.bin must hold templates 71 and 72 (Part I), or 73 and 74 (Part II)");
    }
    this.a = a;
    this.b = b;
    part = a.template() == 0x71 ? 1 : 2;
    table = Field.ofPart(part);
    String flag = flag(a.find("9F37"));
    if (flag.equals(CharacterSet.CYRILLIC.flag())) {
      set = CharacterSet.CYRILLIC;
    } else if (flag.equals(CharacterSet.GREEK.flag())) {
      set = CharacterSet.GREEK;
    } else if (isLinked()
        && b.find(CHARACTER_SET).equals(Bytes.utf8(CharacterSet.LATIN_2.label()))) {
      set = CharacterSet.LATIN_2;
    } else {
      set = CharacterSet.LATIN_1;
    }
    utf8 = !isLinked() && readsAsUtf8();
  }

  static Bytes link(Bytes fileA, Crypto crypto) {
    return Bytes.utf8(LINK_VERSION + crypto.sha256(fileA).hex());
  }

  /** Whether file B says which file A it belongs to. */
  boolean isLinked() {
    return b.find(LINK).startsWith(Bytes.utf8(LINK_VERSION));
  }

  /**
   * The content of a card whose signatures have passed.
   *
   * @param unsignedPadding the files whose signature leaves out their padding
   * @throws MalformedException if file B says that it belongs to another card
   */
  Content content(List<Bytes> revocationEntries, List<String> unsignedPadding, Crypto crypto) {
    if (isLinked() && !b.find(LINK).equals(link(a.content(), crypto))) {
      throw new MalformedException("D001.bin and D011.bin come from different cards");
    }
    Day expires = Day.fromDigits(text(a.find("8D")));
    Map<String, Object> claims = new LinkedHashMap<>();
    claims.put("serial", text(a.find("9F38")));
    claims.put("part", part);
    if (expires != null) {
      claims.put("expires", expires.toString());
    }
    claims.put("characterSet", utf8 ? "UTF-8" : set.label());
    claims.put("fields", fields());
    claims.put("unsignedPadding", unsignedPadding);
    return new VehicleContent(claims, expires, revocationEntries, warnings());
  }

  /** Every value of both files, in the order stored. */
  List<Map<String, String>> fields() {
    List<Map<String, String>> shown = new ArrayList<>();
    for (Leaf leaf : leaves()) {
      boolean ours = leaf.path().endsWith(LINK) || leaf.path().endsWith(CHARACTER_SET);
      if (!(ours && isLinked())) {
        shown.add(show(leaf));
      }
    }
    return shown;
  }

  private Map<String, String> show(Leaf leaf) {
    Field field = field(leaf.path());
    String value = field.kind() == Field.Kind.FLAG ? flag(leaf.value()) : text(leaf.value());
    Day day = field.kind() == Field.Kind.DATE ? Day.fromDigits(value) : null;
    String unit = field.unitOf(value);
    if (day != null) {
      value = day.toString();
    } else if (!isPrintable(value)) {
      value = ChipFiles.capitals(leaf.value().hex());
      unit = "hex";
    }
    Map<String, String> shown = new LinkedHashMap<>();
    shown.put("code", field.code());
    shown.put("path", leaf.path());
    shown.put("label", field.label());
    shown.put("value", value);
    if (!unit.isEmpty()) {
      shown.put("unit", unit);
    } else if (field.code().equals("C.4") && choice(value) >= 0) {
      shown.put("meaning", OWNERSHIP.get(choice(value)));
    }
    return shown;
  }

  private List<Message> warnings() {
    List<Message> warnings = new ArrayList<>();
    if (!isLinked() && b.leaves().size() > (b.find("80").length() == 0 ? 0 : 1)) {
      warnings.add(
          Message.of(
              "vehicle-unlinked", "Nothing ties the optional data to the rest of this card."));
    }
    List<String> irregular = new ArrayList<>();
    for (Field field : table) {
      if (field.need() == Field.Need.REQUIRED && !isRegular(field)) {
        irregular.add(field.code());
      }
    }
    if (hasUnreadableEnd()) {
      irregular.add("H");
    }
    if (!irregular.isEmpty()) {
      warnings.add(
          Message.of(
              "vehicle-irregular",
              "These fields are missing or not as the directive defines them: {}.",
              String.join(", ", irregular)));
    }
    return warnings;
  }

  /** Whether H holds more than a filler such as "0" or "n.v.t.", yet no date to judge it by. */
  private boolean hasUnreadableEnd() {
    String end = text(a.find("8D"));
    boolean hasFigure = false;
    for (int i = 0; i < end.length(); i++) {
      hasFigure |= end.charAt(i) >= '1' && end.charAt(i) <= '9';
    }
    return hasFigure && Day.fromDigits(end) == null;
  }

  /**
   * An empty value is accepted: real cards leave one where a field does not apply, as to a trailer.
   */
  private boolean isRegular(Field field) {
    for (Leaf leaf : a.leaves()) {
      if (leaf.path().equals(field.path())) {
        if (field.kind() == Field.Kind.DATE) {
          return Day.fromDigits(text(leaf.value())) != null;
        }
        return field.kind() != Field.Kind.FLAG
            || field.code().equals("version")
            || choice(flag(leaf.value())) >= 0;
      }
    }
    return false;
  }

  private Field field(String path) {
    for (Field field : table) {
      if (field.path().equals(path)) {
        return field;
      }
    }
    return new Field(path, path, "National data", "", Field.Kind.TEXT, Field.Need.OPTIONAL);
  }

  private List<Leaf> leaves() {
    List<Leaf> leaves = new ArrayList<>(a.leaves());
    leaves.addAll(b.leaves());
    return leaves;
  }

  /**
   * Serbian cards hold UTF-8 whatever 9F37 says. A card is read as UTF-8 if all its known fields
   * are valid UTF-8 and one goes beyond ASCII. Text in a code page almost never passes that test.
   */
  private boolean readsAsUtf8() {
    boolean beyondAscii = false;
    for (Leaf leaf : leaves()) {
      if (!field(leaf.path()).code().equals(leaf.path())) {
        String text = new String(leaf.value().toArray(), UTF_8);
        if (!Bytes.utf8(text).equals(leaf.value())) {
          return false;
        }
        beyondAscii |= text.length() < leaf.value().length();
      }
    }
    return beyondAscii;
  }

  private String text(Bytes value) {
    return utf8 ? new String(value.toArray(), UTF_8) : set.decode(value);
  }

  /** As two digits, from one binary byte (Dutch) or from one or two ASCII digits (Slovak). */
  private static String flag(Bytes value) {
    if (value.length() == 1 && value.at(0) < ' ') {
      return value.hex();
    }
    return (value.length() == 1 ? "0" : "") + CharacterSet.LATIN_1.decode(value);
  }

  /** 0, 1 or 2 for the three values that 9F37 and C.4 may have, or else -1. */
  private static int choice(String flag) {
    return List.of("00", "01", "02").indexOf(flag);
  }

  private static boolean isPrintable(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c < ' ' && c != '\n' && c != '\r') || c == '\ufffd') {
        return false;
      }
    }
    return true;
  }
}
