package org.cardseal.dcc;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cardseal.bytes.MalformedException;
import org.cardseal.time.Day;
import org.jspecify.annotations.Nullable;

/** One vaccination, test or recovery, as it was signed: any field may be missing or mistyped. */
record Entry(Group group, Map<?, ?> fields) {
  /** Every entry of every group. The schema allows one. */
  static List<Entry> allOf(Map<String, Object> certificate) {
    List<Entry> entries = new ArrayList<>();
    for (Group group : Group.values()) {
      Object member = certificate.get(group.key());
      if (member instanceof Map<?, ?> bare) {
        entries.add(new Entry(group, bare));
      } else if (member instanceof List<?> list) {
        for (Object element : list) {
          if (element instanceof Map<?, ?> fields) {
            entries.add(new Entry(group, fields));
          }
        }
      }
    }
    return entries;
  }

  String text(String field) {
    return Lenient.text(fields, field);
  }

  /** The day with which a field starts, since some issuers add a time. */
  @Nullable Day day(String field) {
    String text = text(field);
    try {
      return text.length() < 10 ? null : Day.parse(text.substring(0, 10), field);
    } catch (MalformedException notADay) {
      return null;
    }
  }
}
