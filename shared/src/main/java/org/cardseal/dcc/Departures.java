package org.cardseal.dcc;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cardseal.bytes.MalformedException;
import org.cardseal.time.Day;
import org.jspecify.annotations.Nullable;

/** Finds the fields in which a signed certificate departs from the schema of Annex V. */
final class Departures {
  /** The schema's limit for a text field, in Unicode characters. */
  private static final int MAX_TEXT = 80;

  private final List<String> fields = new ArrayList<>();

  private Departures() {}

  /** The fields' paths, such as {@code nam.fnt} or {@code v.dt}, each once. */
  static List<String> of(Cwt token, Map<String, Object> certificate, Entry entry) {
    Departures found = new Departures();
    found.expect(token.issuedAt() != Cwt.UNDATED, "", "iat");
    found.expect(Lenient.text(certificate, "ver").startsWith("1."), "", "ver");
    found.name(certificate.get("nam"));
    found.expect(certificate.get("dob") instanceof String dob && isBirthDate(dob), "", "dob");
    found.expect(certificate.get(entry.group().key()) instanceof List, "", "v/t/r");
    found.entry(entry);
    return found.fields;
  }

  private void name(@Nullable Object member) {
    if (member instanceof Map<?, ?> name && (name.containsKey("fnt") || name.containsKey("gnt"))) {
      optionalTexts(name, "nam", "fn", "gn", "fnt", "gnt");
      expect(isMachineReadable(Lenient.text(name, "fnt")), "nam", "fnt");
      expect(isMachineReadable(Lenient.text(name, "gnt")), "nam", "gnt");
    } else {
      expect(false, "", "nam");
    }
  }

  private void entry(Entry entry) {
    texts(entry, "tg", "co", "is", "ci");
    switch (entry.group().key()) {
      case "v" -> {
        texts(entry, "vp", "mp", "ma");
        expect(entry.fields().get("dn") instanceof Long dose && dose > 0, "v", "dn");
        expect(entry.fields().get("sd") instanceof Long doses && doses > 0, "v", "sd");
        days(entry, "dt");
      }
      case "t" -> {
        texts(entry, "tt", "tr");
        optionalTexts(entry.fields(), "t", "nm", "ma", "tc");
        expect(entry.day("sc") != null && entry.text("sc").length() >= 20, "t", "sc");
      }
      default -> days(entry, "fr", "df", "du");
    }
  }

  private void texts(Entry entry, String... keys) {
    for (String key : keys) {
      Object value = entry.fields().get(key);
      expect(isShortText(value) && !"".equals(value), entry.group().key(), key);
    }
  }

  private void optionalTexts(Map<?, ?> map, String parent, String... keys) {
    for (String key : keys) {
      Object value = map.get(key);
      expect(value == null || isShortText(value), parent, key);
    }
  }

  private void days(Entry entry, String... keys) {
    for (String key : keys) {
      expect(entry.day(key) != null && entry.text(key).length() == 10, entry.group().key(), key);
    }
  }

  private void expect(boolean kept, String parent, String key) {
    if (!kept) {
      String path = parent.isEmpty() ? key : parent + "." + key;
      if (!fields.contains(path)) {
        fields.add(path);
      }
    }
  }

  private static boolean isShortText(@Nullable Object value) {
    return value instanceof String text && text.codePointCount(0, text.length()) <= MAX_TEXT;
  }

  private static boolean isMachineReadable(String name) {
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c != '<' && (c < 'A' || c > 'Z')) {
        return false;
      }
    }
    return true;
  }

  private static boolean isBirthDate(String text) {
    int length = text.length();
    if (length != 4 && length != 7 && length != 10) {
      return length == 0;
    }
    try {
      int year = Day.parse(text + "0000-01-01".substring(length), "dob").year();
      return year >= 1900 && year <= 2099;
    } catch (MalformedException notADate) {
      return false;
    }
  }
}
